import { z } from "zod";
import { defineQuery } from "@/lib/dashboard/define-query";
import { listRefundSummaries, refundFilterSchema } from "@/lib/refunds/list-refunds";
import { readRefundView } from "@/lib/refunds/read-refund-view";
import { formKeySchema } from "@/lib/refunds/refund-form";
import { refundNumber } from "@/lib/refunds/refund-number";
import { findSubmittedRefund } from "@/lib/refunds/submit-refund-form";

export const refunds = {
  list: defineQuery({
    permission: "read",
    input: refundFilterSchema,
    run: (desk, { actor, input }) => listRefundSummaries(desk, { actor, filter: input }),
  }),
  one: defineQuery({
    permission: "read",
    input: z.object({ refund: z.string() }),
    run: (desk, { actor, input }) => readRefundView(desk, { actor, ...input }),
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
