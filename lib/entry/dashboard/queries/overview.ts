import { z } from "zod";
import { readFirstRun } from "@/lib/features/first-run/read-first-run";
import { readOpenWork } from "@/lib/features/reports/read-open-work";
import { readReport, reportFilterSchema } from "@/lib/features/reports/read-report";
import { defineQuery } from "./define-query";

export const overview = {
  openWork: defineQuery({ permission: "read", input: z.object({}), run: readOpenWork }),
  firstRun: defineQuery({
    permission: "settings.manage",
    input: z.object({}),
    isShared: true,
    run: readFirstRun,
  }),
  report: defineQuery({
    permission: "read",
    input: reportFilterSchema,
    run: (desk, { actor, input, mode }) =>
      readReport(desk, { actor, filter: { ...input, sandbox: mode === "test" } }),
  }),
};
