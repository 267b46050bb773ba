"use server";

import { z } from "zod";
import { requestAgain } from "@/lib/core/outside-refunds/request-again";
import { changePayout, payoutChangeSchema } from "@/lib/core/refunds/change-payout";
import { checkPayout, payoutCheckSchema } from "@/lib/core/refunds/payout-doubts";
import { payoutSchema } from "@/lib/core/refunds/payout-input";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { defineAction } from "@/lib/entry/dashboard/define-action";
import {
  addTransferAccount,
  transferAccountSchema,
} from "@/lib/features/provider-accounts/add-transfer-account";

/** It changes nothing, but a query would put the IBAN into an address, and so into a proxy's log. */
export const checkPayoutAction = defineAction({
  permission: "refund.request",
  input: payoutCheckSchema,
  run: (desk, { actor, input }) => checkPayout(desk, { actor, ...input }),
});

export const changePayoutAction = defineAction({
  permission: "refund.request",
  input: payoutChangeSchema,
  async run(desk, { actor, input }) {
    await changePayout(desk, { actor, ...input });
  },
});

export const requestTransferAction = defineAction({
  permission: "refund.request",
  input: z.strictObject({ refundId: z.uuid(), accountId: z.uuid(), payout: payoutSchema }),
  async run(desk, { actor, input: { refundId, ...transfer } }) {
    return { number: refundNumber(await requestAgain(desk, { actor, refundId, transfer })) };
  },
});

export const addTransferAccountAction = defineAction({
  permission: "account.manage",
  input: transferAccountSchema,
  run: (desk, { actor, input }) => addTransferAccount(desk, { actor, ...input }),
});
