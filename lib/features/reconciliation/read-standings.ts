import type { Reader } from "@/lib/db/database";
import type { RowResult } from "@/lib/features/imports/file-row";
import type { Standing } from "./difference-actions";

/** The refunds of some rows as they are now, by id. */
export async function readStandings(
  reader: Reader,
  rows: readonly RowResult[],
): Promise<Map<string, Standing>> {
  const refunds = await reader.refund.findMany({
    where: { id: { in: rows.flatMap(({ facts }) => facts.refund?.id ?? []) } },
    select: {
      id: true,
      status: true,
      attention: true,
      version: true,
      proposals: { where: { outcome: null }, select: { refundVersion: true } },
    },
  });
  return new Map(
    refunds.map(({ id, status, attention, version, proposals }) => [
      id,
      {
        status,
        isPaidByHand: attention === "manual",
        hasProposal: proposals.some(({ refundVersion }) => refundVersion === version),
      },
    ]),
  );
}
