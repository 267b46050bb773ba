"use server";

import { z } from "zod";
import { listApprovers } from "@/lib/core/approvals/approvers";
import { addRefundNote, noteSchema } from "@/lib/core/refunds/add-refund-note";
import { previewRefund } from "@/lib/core/refunds/preview-refund";
import { manualPaymentSchema, recordManualRefund } from "@/lib/core/refunds/record-manual-refund";
import { refundFormSchema } from "@/lib/core/refunds/refund-form";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { statusUrlOf } from "@/lib/core/refunds/status-link";
import { submissionSchema, submitRefundForm } from "@/lib/core/refunds/submit-refund-form";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { defineAction } from "@/lib/entry/dashboard/define-action";

/** It changes nothing, but a form with hundreds of items does not fit in a query's address. */
export const previewRefundAction = defineAction({
  permission: "refund.request",
  input: refundFormSchema,
  async run(desk, { actor, input }) {
    const { freedById, ...preview } = await previewRefund(desk, { actor, ...input });
    const { currency, runningTotal } = preview;
    const planned = { requestedById: actor.id, freedById, currency, runningTotal };
    return { ...preview, approvers: await listApprovers(desk.db.read, planned, preview.approvalsRequired) };
  },
});

export const requestRefundAction = defineAction({
  permission: "refund.request",
  input: submissionSchema,
  async run(desk, { actor, input }) {
    const { refund } = await submitRefundForm(desk, { actor, ...input });
    const approvers = await listApprovers(
      desk.db.read,
      refund,
      refund.approvalsRequired - refund.approvalsGiven,
    );
    const statusUrl = statusUrlOf(desk, refund);
    return { number: refundNumber(refund), status: refund.status, approvers, statusUrl };
  },
});

export const withdrawRefundAction = defineAction({
  permission: "refund.request",
  input: z.object({ refundId: z.string() }),
  async run(desk, { actor, input }) {
    await withdrawRefund(desk, { actor, ...input });
  },
});

export const recordPaidAction = defineAction({
  permission: "refund.resolve",
  input: manualPaymentSchema,
  async run(desk, { actor, input }) {
    await recordManualRefund(desk, { actor, ...input });
  },
});

export const addNoteAction = defineAction({
  permission: "refund.note",
  input: noteSchema,
  run: (desk, { actor, input }) => addRefundNote(desk, { actor, ...input }),
});
