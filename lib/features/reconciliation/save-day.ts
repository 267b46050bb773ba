import { slicesOf } from "@/lib/base/spreadsheets/pace";
import type { FileRow, ProviderAccount, ReconciledDay } from "@/lib/db/models";
import { newFileJob, resultOf, type StoredResult, storedRow } from "@/lib/features/imports/file-job";
import type { RowResult } from "@/lib/features/imports/file-row";
import { countRow, emptyTally, type Tally } from "@/lib/features/imports/tally";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { LINES_PER_SLICE } from "./compare-lines";
import { countOpenDifferences } from "./count-open";
import { needsSecondPerson } from "./difference-actions";

const nameOf = ({ outcome, facts }: RowResult): string =>
  JSON.stringify(outcome === "only_ours" ? [facts.refund?.id] : [facts.reference, facts.key]);

const findingOf = ({ outcome, facts }: RowResult): string =>
  JSON.stringify([outcome, facts.paymentId, facts.amount, facts.currency, facts.refund?.id]);

function tallyRows(rows: readonly StoredResult[]): Tally {
  const tally = { ...emptyTally(), resolved: 0, proposed: [] as number[] };
  for (const row of rows) {
    countRow(tally, row);
    const { inCase, resolution } = row.facts;
    if (row.outcome === "matched" || inCase === "open") continue;
    if (inCase || (resolution && !needsSecondPerson(resolution.action))) tally.resolved += 1;
    else if (resolution) tally.proposed.push(row.position);
  }
  return tally;
}

/**
 * Makes the results the rows of the day's statement. A difference that is the same keeps its position and what a person
 * did about it. One that has changed gets a position that was never used, so an open dialog cannot act on it.
 */
export async function saveDayRows(
  ctx: WriteContext,
  account: ProviderAccount,
  { fileId, date, rowsMade: made }: ReconciledDay,
  results: readonly RowResult[],
): Promise<Pick<ReconciledDay, "openDifferences" | "rowsMade">> {
  const { tx } = ctx;
  const stored = await tx.fileRow.findMany({ where: { jobId: fileId } });
  const earlier = new Map(stored.map(resultOf).map((row) => [nameOf(row), row]));
  let rowsMade = made;
  const rows = results.map((row): StoredResult => {
    const before = earlier.get(nameOf(row));
    const isSame = before !== undefined && findingOf(before) === findingOf(row);
    const keepsPlace = before !== undefined && (isSame || row.outcome === "matched");
    const facts = { ...row.facts, resolution: keepsPlace ? before.facts.resolution : undefined };
    return { ...row, facts, position: keepsPlace ? before.position : rowsMade++ };
  });

  const tally = tallyRows(rows);
  const subject = {
    fileName: `${account.name} ${date}`,
    providerAccountId: account.id,
    periodFrom: date,
    periodTo: date,
  };
  const update = { tally: JSON.stringify(tally) };
  const job = { ...newFileJob(ctx, { kind: "statement", ...subject }), ...update };
  await tx.fileJob.upsert({
    where: { id: fileId },
    create: { ...job, id: fileId, status: "done", isDaily: true, purgeAt: null },
    update,
  });
  const textOf = ({ position, outcome, data }: FileRow): string => `${position} ${outcome} ${data}`;
  const wanted = rows.map((row) => storedRow(fileId, row.position, row));
  const [had, has] = [new Set(stored.map(textOf)), new Set(wanted.map(textOf))];
  for (const gone of slicesOf(
    stored.filter((row) => !has.has(textOf(row))),
    LINES_PER_SLICE,
  ))
    await tx.fileRow.deleteMany({
      where: { jobId: fileId, position: { in: gone.map(({ position }) => position) } },
    });
  for (const data of slicesOf(
    wanted.filter((row) => !had.has(textOf(row))),
    LINES_PER_SLICE,
  ))
    await tx.fileRow.createMany({ data });
  return { rowsMade, openDifferences: await countOpenDifferences(tx, fileId, tally) };
}
