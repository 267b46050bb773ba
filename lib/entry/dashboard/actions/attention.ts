"use server";

import { z } from "zod";
import { isDisputed } from "@/lib/core/outside-refunds/refund-standing";
import { requestAgain } from "@/lib/core/outside-refunds/request-again";
import { resolveAsPaid, resolveAsPaidSchema } from "@/lib/core/outside-refunds/resolve-as-paid";
import { attachmentsShape } from "@/lib/core/refunds/link-attachments";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { defineAction } from "@/lib/entry/dashboard/define-action";
import { acceptDispute } from "@/lib/features/attention/accept-dispute";
import { markPaidSinceBackup, resumeAfterRestore } from "@/lib/features/attention/check-restore";
import { closeNotice, closeNoticeSchema } from "@/lib/features/attention/close-notice";
import {
  closeDebt,
  closeReviewed,
  debtDecisionSchema,
  recordDebtPaid,
  reopenDebt,
  reviewClosingSchema,
} from "@/lib/features/attention/decide-debt";
import {
  answerPaymentCase,
  caseAnswerSchema,
  caseConfirmationSchema,
  caseDeclineSchema,
  confirmPaymentCase,
  declinePaymentCase,
} from "@/lib/features/attention/decide-payment-case";
import {
  confirmProposal,
  confirmProposalSchema,
  declineProposal,
  declineProposalSchema,
} from "@/lib/features/attention/decide-proposal";
import { proposalSchema, proposeResolution } from "@/lib/features/attention/propose-resolution";
import { recordOutsideRefund } from "@/lib/features/attention/record-by-hand";
import { retryNow } from "@/lib/features/attention/retry-now";

export const retryNowAction = defineAction({
  permission: "refund.resolve",
  input: z.strictObject({ refundId: z.uuid() }),
  run: (desk, { actor, input }) => retryNow(desk, { actor, ...input }),
});

export const resolveAsPaidAction = defineAction({
  permission: "refund.resolve",
  input: resolveAsPaidSchema,
  run: async (desk, { actor, input }) => void (await resolveAsPaid(desk, { actor, ...input })),
});

export const proposeResolutionAction = defineAction({
  permission: "refund.resolve",
  input: proposalSchema,
  run: async (desk, { actor, input }) => void (await proposeResolution(desk, { actor, ...input })),
});

export const confirmProposalAction = defineAction({
  permission: "refund.resolve",
  input: confirmProposalSchema,
  run: async (desk, { actor, input }) => void (await confirmProposal(desk, { actor, ...input })),
});

export const declineProposalAction = defineAction({
  permission: "refund.resolve",
  input: declineProposalSchema,
  run: (desk, { actor, input }) => declineProposal(desk, { actor, ...input }),
});

export const acceptDisputeAction = defineAction({
  permission: "refund.resolve",
  input: resolveAsPaidSchema.extend({ amount: z.number() }),
  run: async (desk, { actor, input }) => ({
    proposed: isDisputed(await acceptDispute(desk, { actor, ...input })),
  }),
});

export const requestAgainAction = defineAction({
  permission: "refund.request",
  input: z.strictObject({ refundId: z.uuid() }),
  async run(desk, { actor, input }) {
    const refund = await requestAgain(desk, { actor, ...input });
    return { number: refundNumber(refund), needsApproval: refund.status === "awaiting_approval" };
  },
});

export const recordOutsideRefundAction = defineAction({
  permission: "refund.resolve",
  input: z.strictObject({
    payment: z.uuid(),
    key: z.string(),
    amount: z.number(),
    itemId: z.uuid().nullable(),
    evidence: z.string(),
    bankReference: z.string().nullable(),
    sharedReference: z.string().nullish(),
    refundedOn: z.string().nullable(),
    twin: z.union([z.uuid(), z.literal("none")]).nullable(),
    ...attachmentsShape,
  }),
  async run(desk, { actor, input: { itemId, amount, ...input } }) {
    const wanted = itemId ? { items: [{ reference: itemId, amount }] } : { amount };
    return { number: refundNumber(await recordOutsideRefund(desk, { actor, ...input, ...wanted })) };
  },
});

export const answerPaymentCaseAction = defineAction({
  permission: "refund.resolve",
  input: caseAnswerSchema.extend({ amount: z.number().nullish() }),
  run: (desk, { actor, input }) => answerPaymentCase(desk, { actor, ...input }),
});

export const confirmPaymentCaseAction = defineAction({
  permission: "refund.resolve",
  input: caseConfirmationSchema.extend({ amount: z.number() }),
  run: (desk, { actor, input }) => confirmPaymentCase(desk, { actor, ...input }),
});

export const declinePaymentCaseAction = defineAction({
  permission: "refund.resolve",
  input: caseDeclineSchema,
  run: (desk, { actor, input }) => declinePaymentCase(desk, { actor, ...input }),
});

export const closeNoticeAction = defineAction({
  permission: "refund.resolve",
  input: closeNoticeSchema,
  run: (desk, { actor, input }) => closeNotice(desk, { actor, ...input }),
});

export const markPaidSinceBackupAction = defineAction({
  permission: "account.manage",
  input: resolveAsPaidSchema,
  run: (desk, { actor, input }) => markPaidSinceBackup(desk, { actor, ...input }),
});

export const resumeAfterRestoreAction = defineAction({
  permission: "account.manage",
  input: z.strictObject({ checked: z.boolean().refine(Boolean, "Confirm that you have checked them") }),
  run: (desk, { actor }) => resumeAfterRestore(desk, { actor }),
});

export const recordDebtPaidAction = defineAction({
  permission: "refund.resolve",
  input: resolveAsPaidSchema,
  run: async (desk, { actor, input }) => ({
    number: refundNumber(await recordDebtPaid(desk, { actor, ...input })),
  }),
});

export const closeDebtAction = defineAction({
  permission: "refund.resolve",
  input: debtDecisionSchema,
  run: (desk, { actor, input }) => closeDebt(desk, { actor, ...input }),
});

export const reopenDebtAction = defineAction({
  permission: "refund.resolve",
  input: debtDecisionSchema,
  run: (desk, { actor, input }) => reopenDebt(desk, { actor, ...input }),
});

export const closeReviewedAction = defineAction({
  permission: "refund.resolve",
  input: reviewClosingSchema,
  run: (desk, { actor, input }) => closeReviewed(desk, { actor, ...input }),
});
