import { Command, InvalidArgumentError, Option } from "commander";
import { DECIMAL_MARKS } from "@/lib/base/spreadsheets/read-amount";
import { DATE_ORDERS } from "@/lib/base/spreadsheets/read-time";
import type { ImportOptions } from "@/lib/entry/cli/shared/import-file";
import { deskCommand } from "@/lib/entry/cli/shared/with-desk";
import { PAYMENT_SHAPE } from "@/lib/features/imports/payments/payment-columns";
import { DAMAGED_VALUES, REPEATED_ROWS } from "@/lib/features/imports/table/choices";
import { keyOf } from "@/lib/features/imports/table/columns";
import { ROW_STATUSES, ROW_TYPES } from "@/lib/features/imports/table/meanings";

function addColumn(text: string, columns: ImportOptions["column"]): ImportOptions["column"] {
  const [, field = "", header = ""] = /^(\w+)=(.*)$/s.exec(text) ?? [];
  if (Object.hasOwn(PAYMENT_SHAPE.fields, field)) return { ...columns, [field]: header || null };
  const fields = Object.keys(PAYMENT_SHAPE.fields).join(", ");
  throw new InvalidArgumentError(`Write it as FIELD=HEADER, with one of these fields: ${fields}.`);
}

function wordAdder<Meaning extends string>(meanings: readonly Meaning[]) {
  return (text: string, words: Record<string, Meaning> | undefined): Record<string, Meaning> => {
    const [, word = "", given] = /^(.*)=(\w+)$/s.exec(text) ?? [];
    const meaning = meanings.find((one) => one === given);
    if (meaning) return { ...words, [keyOf(word)]: meaning };
    throw new InvalidArgumentError(
      `Write it as WORD=MEANING, with one of these meanings: ${meanings.join(", ")}.`,
    );
  };
}

function addIgnored(header: string, ignored: ImportOptions["ignoreColumn"]): ImportOptions["ignoreColumn"] {
  return { ...ignored, [keyOf(header)]: "ignore" };
}

export function importCommand(): Command {
  const payments = deskCommand(
    "payments",
    "record or update the payments of a CSV, TSV or XLSX file; any bad row makes it fail",
  )
    .argument("<file>")
    .requiredOption("--partner <id>", "the partner whose payments they are")
    .option(
      "--account <id or name>",
      "the provider account of rows that name none; else the partner's default",
    )
    .option("--correct <reason>", "correct recorded payments where the file differs from them")
    .option("--dry-run", "check every row and record nothing", false)
    .option("--json", "print the rows as they were understood", false)
    .addOption(
      new Option("--decimal-mark <mark>", "what stands before the decimals of an amount").choices(
        DECIMAL_MARKS,
      ),
    )
    .addOption(
      new Option("--date-order <order>", "the order of day, month and year in a date").choices(DATE_ORDERS),
    )
    .addOption(
      new Option(
        "--damaged-values <action>",
        "fail the rows with values like 1,23E+15, or take those as written",
      ).choices(DAMAGED_VALUES),
    )
    .option("--currency <code>", "the currency of amounts that name none")
    .option(
      "--encoding <name>",
      "the encoding of a text file without a byte-order mark, such as windows-1252",
    )
    .option("--sheet <name>", "the sheet of a workbook")
    .option(
      "--column <field=header>",
      "the column of a field; no header leaves the field unused (repeatable)",
      addColumn,
    )
    .option(
      "--ignore-column <header>",
      "a column that speaks of refunds but is not to be read (repeatable)",
      addIgnored,
    )
    .option(
      "--type <word=meaning>",
      "what a word of the type column means (repeatable)",
      wordAdder(ROW_TYPES),
    )
    .option(
      "--status <word=meaning>",
      "what a word of the status column means (repeatable)",
      wordAdder(ROW_STATUSES),
    )
    .addOption(
      new Option(
        "--repeated-rows <way>",
        "whether rows of one reference add up, or each repeat its total",
      ).choices(REPEATED_ROWS),
    )
    .action(async (file: string, options: ImportOptions) => {
      // Loaded here, so that other commands start without the messages of both languages.
      const { importFile } = await import("@/lib/entry/cli/shared/import-file");
      if (!(await importFile(file, options))) process.exitCode = 1;
    });
  return new Command("import").description("import a file").addCommand(payments);
}
