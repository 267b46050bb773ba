import { once } from "node:events";
import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { buffer } from "node:stream/consumers";
import { COMMAND_LINE } from "@/lib/auth/actor";
import { type FileProblem, problemOf } from "@/lib/files/file-problem";
import { tidyFileName } from "@/lib/files/jobs/upload-file";
import { MAX_FILE_BYTES } from "@/lib/files/limits";
import { FULL_SPEED } from "@/lib/files/pace";
import { importPayments } from "@/lib/files/payments/import-payments";
import { PAYMENT_SHAPE, type PaymentField } from "@/lib/files/payments/payment-columns";
import type { PaymentResult } from "@/lib/files/payments/read-payments";
import { type Choices, choicesSchema } from "@/lib/files/table/choices";
import { type Layout, readTable, type Table } from "@/lib/files/table/read-table";
import { fileProblemDescriber } from "@/lib/i18n/describe-file-problem";
import { MESSAGES } from "@/lib/i18n/messages";
import { findPartner } from "@/lib/partners/find-partner";
import { parseOrRefuse, Refusal } from "@/lib/refusal/refusal";
import { describeOpen } from "./import-questions";
import { type DataOptions, requireInstallation, withDesk } from "./with-desk";

export interface ImportOptions extends DataOptions, Omit<Choices, "columns" | "refundSign"> {
  partner: string;
  dryRun: boolean;
  json: boolean;
  column?: Choices["columns"];
}

const describeFileProblem = fileProblemDescriber({ locale: "en", timeZone: "UTC", messages: MESSAGES.en });

function errorOf(problem: FileProblem): { code: string; message: string } {
  const { cause } = problem.data;
  if (typeof cause === "string") return { code: cause, message: describeFileProblem(problem) };
  return { code: problem.code, message: problem.message };
}

async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

function noteWhatIsNotRead({ headers, columns, leftOut }: Layout): void {
  const unread = headers.filter(
    ({ name, samples }) => samples.length > 0 && !Object.values(columns).includes(name),
  );
  if (unread.length > 0) console.error(`Columns not read: ${unread.map(({ name }) => name).join(", ")}.`);
  if (leftOut.length > 0)
    console.error(`Rows left out as totals or repeated headers: ${leftOut.join(", ")}.`);
}

async function readFile(file: string, options: ImportOptions): Promise<Table<PaymentField>> {
  const { encoding, sheet, column: columns, decimalMark, dateOrder, damagedValues, currency } = options;
  const choices = parseOrRefuse(choicesSchema, {
    encoding,
    sheet,
    columns,
    decimalMark,
    dateOrder,
    damagedValues,
    currency,
  });
  // One byte past the limit is enough for the reader to refuse the file.
  const bytes = await buffer(createReadStream(file, { end: MAX_FILE_BYTES })).catch(
    (error: NodeJS.ErrnoException) => {
      const cause = error.code === "ENOENT" ? "there is no such file" : error.message;
      throw new Refusal("unreadable_file", `Cannot read ${file}: ${cause}.`);
    },
  );
  const { table, layout } = await readTable(bytes, { shape: PAYMENT_SHAPE, choices, pace: FULL_SPEED });
  if (!table) throw new Refusal("unreadable_file", describeOpen(layout, choices).join("\n"));
  noteWhatIsNotRead(layout);
  return table;
}

const outcomeOf = ({ outcome }: PaymentResult): "new" | "known" | "failed" =>
  outcome === "known" || outcome === "failed" ? outcome : "new";

/** A good row has no number, so that the same payments give the same output however their file is laid out. */
function rowJson(result: PaymentResult): string {
  const { line: row, reference, problem, refunded } = result.facts;
  const outcome = outcomeOf(result);
  return JSON.stringify(
    problem
      ? { outcome, row, reference, error: errorOf(problem) }
      : { outcome, ...result.work?.payment, refunded },
  );
}

async function report(
  slices: AsyncIterable<PaymentResult[]>,
  { json, dryRun }: ImportOptions,
): Promise<boolean> {
  const counts = { new: 0, known: 0, failed: 0 };
  let before = `{"dryRun":${dryRun},"rows":[\n`;
  for await (const results of slices) {
    for (const result of results) {
      counts[outcomeOf(result)] += 1;
      const { line, problem } = result.facts;
      if (problem) console.error(`Row ${line}: ${errorOf(problem).message}`);
    }
    if (json) await print(before + results.map(rowJson).join(",\n"));
    before = ",\n";
  }
  const added = dryRun ? `Dry run, nothing recorded. New: ${counts.new}` : `Imported: ${counts.new}`;
  await print(
    json
      ? `\n],"counts":${JSON.stringify(counts)}}\n`
      : `${added}. Already recorded: ${counts.known}. With errors: ${counts.failed}.\n`,
  );
  return counts.failed === 0;
}

/** Runs `import payments`, and says whether every row was good. */
export async function importFile(file: string, options: ImportOptions): Promise<boolean> {
  const { partner: partnerId, dryRun } = options;
  requireInstallation(options);
  return withDesk(options, async (desk) => {
    let table: Table<PaymentField>;
    try {
      await findPartner(desk.db.read, COMMAND_LINE, partnerId);
      table = await readFile(file, options);
    } catch (thrown) {
      const error = errorOf(problemOf(thrown));
      console.error(error.message);
      if (options.json) await print(`${JSON.stringify({ error })}\n`);
      return false;
    }
    const fileName = tidyFileName(basename(file));
    return report(importPayments(desk, { actor: COMMAND_LINE, partnerId, fileName, table, dryRun }), options);
  });
}
