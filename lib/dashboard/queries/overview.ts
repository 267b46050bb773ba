import { z } from "zod";
import { defineQuery } from "@/lib/dashboard/define-query";
import { readFirstSteps } from "@/lib/reports/read-first-steps";
import { readOpenWork } from "@/lib/reports/read-open-work";
import { readReport, reportFilterSchema } from "@/lib/reports/read-report";

export const overview = {
  openWork: defineQuery({ permission: "read", input: z.object({}), run: readOpenWork }),
  firstSteps: defineQuery({ permission: "settings.manage", input: z.object({}), run: readFirstSteps }),
  report: defineQuery({
    permission: "read",
    input: reportFilterSchema,
    run: (desk, { actor, input }) => readReport(desk, { actor, filter: input }),
  }),
};
