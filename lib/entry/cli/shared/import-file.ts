import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { buffer } from "node:stream/consumers";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { problemOf } from "@/lib/base/spreadsheets/file-problem";
import { MAX_FILE_BYTES } from "@/lib/base/spreadsheets/limits";
import { FULL_SPEED } from "@/lib/base/spreadsheets/pace";
import { newFileJob } from "@/lib/features/imports/file-job";
import { type ImportContext, readImportContext } from "@/lib/features/imports/payments/import-context";
import { type Choices, choicesSchema } from "@/lib/features/imports/table/choices";
import type { Layout } from "@/lib/features/imports/table/read-table";
import { type ReadFile, readFileTable } from "@/lib/features/uploads/file-steps";
import { importAtOnce } from "@/lib/features/uploads/import-at-once";
import { tidyFileName } from "@/lib/features/uploads/upload-file";
import type { Desk } from "@/lib/platform/context/desk";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { describeOpen } from "./import-questions";
import { errorOf, print, report } from "./import-report";
import { type DataOptions, requireInstallation, withDesk } from "./with-desk";

export interface ImportOptions
  extends DataOptions, Omit<Choices, "columns" | "refundSign" | "types" | "statuses" | "unread"> {
  partner: string;
  account?: string;
  dryRun: boolean;
  json: boolean;
  column?: Choices["columns"];
  type?: Choices["types"];
  status?: Choices["statuses"];
  ignoreColumn?: Choices["unread"];
}

function noteHowItIsRead({ headers, columns, leftOut, known, recalled }: Layout): void {
  const unread = headers.filter(
    ({ name, samples }) => samples.length > 0 && !Object.values(columns).includes(name),
  );
  if (known) console.error(`Read as an export of ${known.name}.`);
  else if (unread.length > 0)
    console.error(`Columns not read: ${unread.map(({ name }) => name).join(", ")}.`);
  if (recalled) console.error("Columns and words are as chosen for the last file with these headers.");
  if (leftOut.length > 0)
    console.error(`Rows left out as totals or repeated headers: ${leftOut.join(", ")}.`);
}

async function readFile(
  desk: Desk,
  context: ImportContext,
  file: string,
  options: ImportOptions,
): Promise<ReadFile> {
  const { encoding, sheet, decimalMark, dateOrder, damagedValues, currency, repeatedRows, correct } = options;
  const { column: columns, type: types, status: statuses, ignoreColumn: unread } = options;
  const choices = parseInput(choicesSchema, {
    ...{ encoding, sheet, decimalMark, dateOrder, damagedValues, currency, repeatedRows, correct },
    ...{ columns, types, statuses, unread },
  });
  // One byte past the limit is enough for the reader to refuse the file.
  const bytes = await buffer(createReadStream(file, { end: MAX_FILE_BYTES })).catch(
    (error: NodeJS.ErrnoException) => {
      const cause = error.code === "ENOENT" ? "there is no such file" : error.message;
      throw new AppError("unreadable_file", `Cannot read ${file}: ${cause}.`);
    },
  );
  const job = newFileJob(context, {
    kind: "payments",
    fileName: context.fileName,
    partnerId: context.partnerId,
    providerAccountId: context.accountId,
    choices,
  });
  const { table, layout } = await readFileTable(desk, job, { bytes, pace: FULL_SPEED });
  const open = describeOpen(layout, choices);
  if (!table) throw new AppError("unreadable_file", open.join("\n"));
  noteHowItIsRead(layout);
  for (const question of open) console.error(question);
  return { job, table, layout };
}

/** Runs `import payments`, and says whether every row was good. */
export async function importFile(file: string, options: ImportOptions): Promise<boolean> {
  const { partner: partnerId, account, dryRun } = options;
  const settings = { actor: COMMAND_LINE, partnerId, account, fileName: tidyFileName(basename(file)) };
  requireInstallation(options);
  return withDesk(options, async (desk) => {
    let read: ReadFile;
    try {
      const context = await readImportContext(desk.db.read, {
        ...settings,
        now: desk.clock.now(),
        secrets: desk.secrets,
      });
      read = await readFile(desk, context, file, options);
      const { accounts, accountId, partner } = context;
      const usual = accounts.find(({ id }) => id === partner.defaultAccountId);
      if (!accountId && accounts.length > 1) {
        console.error(
          `Rows that name no account go to ${usual?.name}, the partner's default. --account chooses another.`,
        );
      }
    } catch (thrown) {
      const error = errorOf(problemOf(thrown));
      console.error(error.message);
      if (options.json) await print(`${JSON.stringify({ error })}\n`);
      return false;
    }
    return report(importAtOnce(desk, { ...read, actor: COMMAND_LINE, dryRun }), options);
  });
}
