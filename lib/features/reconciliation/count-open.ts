import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import { resultOf } from "@/lib/features/imports/file-job";
import type { Tally } from "@/lib/features/imports/tally";
import { actionsFor, countDifferences } from "./difference-actions";
import { readStandings } from "./read-standings";

/** A difference with a proposal stays open until a second person has confirmed it and nothing is left to record. */
export async function countOpenDifferences(reader: Reader, jobId: string, tally: Tally): Promise<number> {
  const ended = await findInSlices(tally.proposed ?? [], async (positions) => {
    const rows = (await reader.fileRow.findMany({ where: { jobId, position: { in: positions } } })).map(
      resultOf,
    );
    const standings = await readStandings(reader, rows);
    return rows.filter((row) => {
      const standing = standings.get(row.facts.refund?.id ?? "");
      return !standing?.hasProposal && actionsFor(row, standing).length === 0;
    });
  });
  return countDifferences(tally) - (tally.resolved ?? 0) - ended.length;
}
