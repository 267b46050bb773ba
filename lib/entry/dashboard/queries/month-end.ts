import { listRows, rowFilterSchema } from "@/lib/features/month-end/list-rows";
import { datesOf, monthChoiceSchema, resolveMonth } from "@/lib/features/month-end/month";
import { readMonthEnd } from "@/lib/features/month-end/read-month-end";
import { readPeriodReconciliation } from "@/lib/features/reconciliation/read-period-state";
import { CONNECTORS } from "@/lib/providers/registry";
import { defineQuery } from "./define-query";

export const monthEnd = {
  figures: defineQuery({
    permission: "read",
    input: monthChoiceSchema,
    run: (desk, { actor, input, mode }) => readMonthEnd(desk, { actor, ...input, sandbox: mode === "test" }),
  }),
  rows: defineQuery({
    permission: "read",
    input: rowFilterSchema,
    run: (desk, { actor, input, mode }) => listRows(desk, { actor, ...input, sandbox: mode === "test" }),
  }),
  reconciliation: defineQuery({
    permission: "read",
    input: monthChoiceSchema,
    async run(desk, { input, mode }) {
      const { month } = await resolveMonth(desk, { ...input, sandbox: mode === "test" });
      const states = await readPeriodReconciliation(desk, { connectors: CONNECTORS, ...datesOf(month) });
      const accounts = await desk.db.read.providerAccount.findMany({ select: { id: true, name: true } });
      return states.map((state) => ({
        ...state,
        name: accounts.find(({ id }) => id === state.providerAccountId)?.name ?? "",
      }));
    },
  }),
};
