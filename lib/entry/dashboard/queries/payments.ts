import { z } from "zod";
import { paymentSummary } from "@/lib/core/payments/payment-summary";
import { listPayments, paymentFilterSchema } from "@/lib/features/payment-views/list-payments";
import { readEntryOptions } from "@/lib/features/payment-views/read-entry-options";
import { readFilterOptions } from "@/lib/features/payment-views/read-filter-options";
import { readPaymentView } from "@/lib/features/payment-views/read-payment-view";
import { defineQuery } from "./define-query";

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
