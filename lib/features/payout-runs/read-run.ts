import type { PayoutOutcome } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type RunSummary, summaryOfRun } from "./list-runs";
import { type TransferRow, transferRowOf } from "./list-waiting";
import { findRun } from "./run-record";
import { hasProposal, obstacleOfLine, readSurroundings } from "./transfer-obstacle";

interface LineView extends TransferRow {
  /** "returned" was paid, and has been corrected to failed since. */
  outcome: PayoutOutcome | "returned" | null;
  wasDownloaded: boolean;
  /** Someone has said that it was not paid, and a second person has yet to answer. */
  isProposed: boolean;
  paidAt: Date | null;
}

export interface RunView extends RunSummary {
  lines: LineView[];
}

export async function readRun(
  { db: { read } }: Desk,
  { actor, run: key }: { actor: UserActor; run: string },
): Promise<RunView> {
  requirePermission(actor, "refund.resolve");
  const run = await findRun(read, key);
  const surroundings = await readSurroundings(
    read,
    run.lines.filter(({ outcome }) => !outcome).map(({ refund }) => refund),
  );
  const lines = run.lines.map((line): LineView => {
    const { refund } = line;
    const outcome = line.outcome === "paid" && refund.status === "failed" ? "returned" : line.outcome;
    return {
      ...transferRowOf(refund, outcome ? null : obstacleOfLine(run, line, surroundings)),
      outcome,
      wasDownloaded: line.downloadedAt !== null,
      isProposed: !outcome && hasProposal(refund),
      paidAt: outcome === "paid" ? refund.settledAt : null,
    };
  });
  return { ...summaryOfRun(run, run.lines[0]?.refund.account.name ?? ""), lines };
}
