import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { writeWorkbook } from "@/lib/base/spreadsheets/write-xlsx";
import { defineRoute } from "@/lib/entry/dashboard/define-route";
import { currentLanguage, streamFile } from "@/lib/entry/dashboard/download";
import { exportMonth } from "@/lib/features/month-end/export-month";
import { monthChoiceSchema } from "@/lib/features/month-end/month";
import { CONNECTORS } from "@/lib/providers/registry";

const querySchema = monthChoiceSchema.extend({ sandbox: z.stringbool().default(false) });

export const GET = defineRoute({
  permission: "read",
  async run(desk, { actor, request }) {
    const choice = parseInput(querySchema, Object.fromEntries(new URL(request.url).searchParams));
    const language = await currentLanguage();
    const { fileName, sheets } = await exportMonth(desk, {
      actor,
      language,
      connectors: CONNECTORS,
      ...choice,
    });
    return streamFile(desk, { pieces: writeWorkbook(sheets), format: "xlsx", fileName });
  },
});
