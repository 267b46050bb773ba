import { once } from "node:events";
import { writeMoney } from "@/lib/base/money/decimal";
import type { FileProblem } from "@/lib/base/spreadsheets/file-problem";
import { fileProblemDescriber } from "@/lib/features/i18n/describe-file-problem";
import { MESSAGES } from "@/lib/features/i18n/messages";
import type { RowFacts } from "@/lib/features/imports/file-row";
import type { PaymentResult } from "@/lib/features/imports/payments/read-payments";

type Outcome = "new" | "updated" | "known" | "skipped" | "failed";

const describeFileProblem = fileProblemDescriber({ locale: "en", timeZone: "UTC", messages: MESSAGES.en });

export function errorOf(problem: FileProblem): { code: string; message: string } {
  const { cause, differs } = problem.data;
  if (typeof cause === "string") return { code: cause, message: describeFileProblem(problem) };
  const hint = differs ? ' If the file is right, give --correct "REASON".' : "";
  return { code: problem.code, message: problem.message + hint };
}

export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

function outcomeOf({ outcome }: PaymentResult): Outcome {
  if (outcome === "to_update" || outcome === "updated") return "updated";
  return outcome === "known" || outcome === "skipped" || outcome === "failed" ? outcome : "new";
}

/** A good row has no number, so that the same payments give the same output however their file is laid out. */
function rowJson(result: PaymentResult): string {
  const { facts, work } = result;
  const {
    line: row,
    reference,
    problem,
    refundable,
    chargedBack,
    asked,
    duplicateOf,
    change,
    differs,
  } = facts;
  const outcome = outcomeOf(result);
  const error = problem && { row, error: errorOf(problem) };
  if (outcome === "failed") return JSON.stringify({ outcome, row, reference, error: error?.error });
  if (outcome === "skipped") {
    return JSON.stringify({
      outcome,
      reference,
      reason: facts.skipped,
      amount: facts.amount,
      currency: facts.currency,
    });
  }
  const refunded = outcome === "known" ? work?.refunded || undefined : facts.refunded;
  const news = {
    refunded,
    chargedBack,
    asked,
    refundable,
    missingProviderId: facts.missingId,
    joins: facts.joins,
    duplicateOf,
    change,
    differs,
  };
  return JSON.stringify({ outcome, reference, ...work?.payment, ...news, ...error });
}

/** What a person must hear of a row, even if nobody reads its JSON. */
function warningsOf(facts: RowFacts): string[] {
  const { reference, currency = "", amount = 0, problem, asked, overpaid, duplicateOf } = facts;
  const money = (minorUnits: number): string => writeMoney(minorUnits, currency);
  const warnings = [
    problem && errorOf(problem).message,
    facts.skipped === "sale_unknown" &&
      `A refund or chargeback of ${money(amount)} is of ${reference}, which is no recorded sale. It is booked if that sale is imported.`,
    asked &&
      `${money(asked)} of ${reference} may have been refunded elsewhere. Its refunds are held until finance answers under Needs attention.`,
    overpaid && `${reference} is overpaid by ${money(overpaid)}.`,
    duplicateOf &&
      `${reference} may be a second record of ${duplicateOf}. Its refunds are held until finance decides.`,
    facts.change === "proposed" &&
      `The correction of ${reference} awaits a second person under Needs attention.`,
  ];
  return warnings.filter((warning) => typeof warning === "string");
}

function summaryOf(counts: Record<Outcome, number>, dryRun: boolean): string {
  const parts = [
    dryRun ? `Dry run, nothing recorded. New: ${counts.new}` : `Imported: ${counts.new}`,
    ...(counts.updated > 0 ? [`Updated: ${counts.updated}`] : []),
    `Already recorded: ${counts.known}`,
    ...(counts.skipped > 0 ? [`Left out: ${counts.skipped}`] : []),
    `With errors: ${counts.failed}`,
  ];
  return `${parts.join(". ")}.\n`;
}

/** Prints what becomes of each row, and says whether every row was good. */
export async function report(
  slices: AsyncIterable<PaymentResult[]>,
  { json, dryRun }: { json: boolean; dryRun: boolean },
): Promise<boolean> {
  const counts = { new: 0, known: 0, failed: 0, updated: 0, skipped: 0 };
  const lackingIds = new Map<string, { count: number; line: number | null }>();
  let [before, isGood] = [`{"dryRun":${dryRun},"rows":[\n`, true];
  for await (const results of slices) {
    for (const result of results) {
      const { line, problem, missingId, refundable, account = "" } = result.facts;
      counts[outcomeOf(result)] += 1;
      isGood &&= !problem;
      for (const warning of warningsOf(result.facts)) console.error(`Row ${line}: ${warning}`);
      if (!missingId || !refundable) continue;
      const lacking = lackingIds.get(account) ?? { count: 0, line };
      lackingIds.set(account, { ...lacking, count: lacking.count + 1 });
    }
    if (json) await print(before + results.map(rowJson).join(",\n"));
    before = ",\n";
  }
  for (const [account, { count, line }] of lackingIds) {
    console.error(
      `Payments that cannot be refunded on ${account} for lack of the provider's id (provider_reference or item_provider_reference): ${count}, the first in row ${line}. A later file or a correction can add it.`,
    );
  }
  await print(json ? `\n],"counts":${JSON.stringify(counts)}}\n` : summaryOf(counts, dryRun));
  return isGood;
}
