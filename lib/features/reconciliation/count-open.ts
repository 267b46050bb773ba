import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import { resultOf } from "@/lib/features/imports/file-job";
import type { Tally } from "@/lib/features/imports/tally";
import { countDifferences, isOpenDifference } from "./difference-actions";
import { readStandings } from "./read-standings";

/** The tally knows of all differences but those with a proposal, which a second person may have ended since. */
export async function countOpenDifferences(reader: Reader, jobId: string, tally: Tally): Promise<number> {
  const ended = await findInSlices(tally.proposed ?? [], async (positions) => {
    const rows = (await reader.fileRow.findMany({ where: { jobId, position: { in: positions } } })).map(
      resultOf,
    );
    const standings = await readStandings(reader, rows);
    return rows.filter((row) => !isOpenDifference(row, standings.get(row.facts.refund?.id ?? "")));
  });
  return countDifferences(tally) - (tally.resolved ?? 0) - ended.length;
}
