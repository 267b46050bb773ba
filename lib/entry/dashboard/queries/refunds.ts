import { z } from "zod";
import { findPayment } from "@/lib/core/payments/find-payment";
import { formKeySchema } from "@/lib/core/refunds/refund-form";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { findSubmittedRefund } from "@/lib/core/refunds/submit-refund-form";
import { listTransferAccounts } from "@/lib/core/refunds/transfer-instead";
import { totalRefundList } from "@/lib/features/list-totals/total-list";
import { listRefundSummaries, refundFilterSchema } from "@/lib/features/refund-views/list-refunds";
import { readRefundView } from "@/lib/features/refund-views/read-refund-view";
import { defineQuery } from "./define-query";

export const refunds = {
  list: defineQuery({
    permission: "read",
    input: refundFilterSchema,
    run: (desk, { actor, input }) => listRefundSummaries(desk, { actor, filter: input }),
  }),
  totals: defineQuery({
    permission: "read",
    input: refundFilterSchema,
    run: (desk, { actor, input }) => totalRefundList(desk, { actor, filter: input }),
  }),
  one: defineQuery({
    permission: "read",
    input: z.object({ refund: z.string() }),
    record: ({ refund }) => ["refund", refund],
    run: (desk, { actor, input }) => readRefundView(desk, { actor, ...input }),
  }),
  transferAccounts: defineQuery({
    permission: "refund.request",
    input: z.object({ paymentId: z.string() }),
    run: async ({ db }, { actor, input }) =>
      listTransferAccounts(db.read, await findPayment(db.read, actor, input.paymentId)),
  }),
  submitted: defineQuery({
    permission: "refund.request",
    input: z.object({ paymentId: z.string(), formKey: formKeySchema }),
    async run(desk, { actor, input }) {
      const refund = await findSubmittedRefund(desk, { actor, ...input });
      return refund && { number: refundNumber(refund), amount: refund.amount, currency: refund.currency };
    },
  }),
};
