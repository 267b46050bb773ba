import { z } from "zod";
import { paymentSummary } from "@/lib/core/payments/payment-summary";
import { totalPaymentList } from "@/lib/features/list-totals/total-list";
import { readAskableAccounts } from "@/lib/features/look-up/ask-account";
import { canBeChecked } from "@/lib/features/look-up/check-payment";
import { listPayments, paymentFilterSchema } from "@/lib/features/payment-views/list-payments";
import { readEntryOptions } from "@/lib/features/payment-views/read-entry-options";
import { readFilterOptions } from "@/lib/features/payment-views/read-filter-options";
import { readPaymentView } from "@/lib/features/payment-views/read-payment-view";
import { CONNECTORS } from "@/lib/providers/registry";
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
  totals: defineQuery({
    permission: "read",
    input: paymentFilterSchema,
    run: (desk, { actor, input }) => totalPaymentList(desk, { actor, filter: input }),
  }),
  one: defineQuery({
    permission: "read",
    input: z.object({ paymentId: z.string() }),
    record: ({ paymentId }) => ["payment", paymentId],
    async run(desk, { actor, input }) {
      const view = await readPaymentView(desk, { actor, ...input });
      return { ...view, canBeChecked: canBeChecked(view, CONNECTORS[view.connector]) };
    },
  }),
  canLookUp: defineQuery({
    permission: "refund.request",
    input: z.object({}),
    run: async ({ db }) => (await readAskableAccounts(db.read, CONNECTORS)).length > 0,
  }),
  entryOptions: defineQuery({ permission: "payment.record", input: z.object({}), run: readEntryOptions }),
  filterOptions: defineQuery({
    permission: "read",
    input: z.object({}),
    run: (desk, { actor }) => readFilterOptions(desk, { actor }),
  }),
};
