import { z } from "zod";
import { defineQuery } from "@/lib/dashboard/define-query";
import { listPayments, paymentFilterSchema } from "@/lib/payments/list-payments";
import { paymentSummary } from "@/lib/payments/payment-summary";
import { readEntryOptions } from "@/lib/payments/read-entry-options";
import { readFilterOptions } from "@/lib/payments/read-filter-options";
import { readPaymentView } from "@/lib/payments/read-payment-view";

export const payments = {
  list: defineQuery({
    permission: "read",
    input: paymentFilterSchema,
    async run(desk, { actor, input }) {
      const { data, nextCursor } = await listPayments(desk, { actor, filter: input });
      return { data: data.map(paymentSummary), nextCursor };
    },
  }),
  one: defineQuery({
    permission: "read",
    input: z.object({ paymentId: z.string() }),
    run: (desk, { actor, input }) => readPaymentView(desk, { actor, ...input }),
  }),
  entryOptions: defineQuery({ permission: "payment.record", input: z.object({}), run: readEntryOptions }),
  filterOptions: defineQuery({
    permission: "read",
    input: z.object({}),
    run: (desk, { actor }) => readFilterOptions(desk, { actor }),
  }),
};
