// What a customer knows as one refund can be several here: the first request, and what was split from it, repeats it or paid it.
import { loweredBy } from "@/lib/core/payments/debts";
import type { Reader } from "@/lib/db/database";
import type { Refund } from "@/lib/db/models";

/** The failed refund that this one replaces without naming it. One that covers more than that debt is a story of its own. */
async function findReplacedId(reader: Reader, { id, requestedAmount }: Refund): Promise<string | undefined> {
  const entries = await reader.debtEntry.findMany({ where: { byRefundId: id } });
  return entries.find(({ amount }) => -amount === requestedAmount)?.refundId;
}

export async function readFirstRefund(reader: Reader, refund: Refund): Promise<Refund> {
  const id = refund.parentId ?? (await findReplacedId(reader, refund));
  return id ? readFirstRefund(reader, await reader.refund.findUniqueOrThrow({ where: { id } })) : refund;
}

export interface Successor {
  refund: Refund;
  /** How much of the earlier refund's debt it holds now. */
  tookOver: bigint;
}

/** Oldest first. Each is younger than `refund`, so following them ends. */
export async function readSuccessors(reader: Reader, { id, debt }: Refund): Promise<Successor[]> {
  const entries = debt ? await reader.debtEntry.findMany({ where: { refundId: id } }) : [];
  const refunds = await reader.refund.findMany({ where: { parentId: id } });
  for (const { byRefundId } of entries) {
    if (byRefundId && !refunds.some((known) => known.id === byRefundId))
      refunds.push(await reader.refund.findUniqueOrThrow({ where: { id: byRefundId } }));
  }
  return refunds
    .sort((a, b) => a.number - b.number)
    .map((refund) => ({
      refund,
      tookOver: loweredBy(entries.filter(({ byRefundId }) => byRefundId === refund.id)),
    }));
}

export async function readFamily(reader: Reader, refund: Refund): Promise<Refund[]> {
  const first = await readFirstRefund(reader, refund);
  const family = new Map([[first.id, first]]);
  // A map's iterator also visits what is added on the way.
  for (const member of family.values()) {
    for (const { refund: next } of await readSuccessors(reader, member)) family.set(next.id, next);
  }
  return [...family.values()];
}
