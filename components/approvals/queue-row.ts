import type { Decision } from "@/lib/db/models";
import type { Json } from "@/lib/entry/dashboard/json";
import type { QueueRow } from "@/lib/features/approval-queue/queue-rows";

/** A request as the list and the panel both know it. */
export type Row = Json<Omit<QueueRow, "key">>;

export function isDecidable(row: Pick<Row, "actions">): boolean {
  return row.actions.decide === "allowed";
}

/** Whoever may not approve a request because of their limit may still reject it. */
export function allowsDecision(row: Pick<Row, "actions">, decision: Decision): boolean {
  return isDecidable(row) && (decision === "rejected" || !row.actions.aboveLimit);
}

/** The request to open after this one is decided: the next below it that wants a decision, else the first above. */
export function nextToDecide<Item extends Pick<Row, "id" | "actions">>(
  rows: readonly Item[],
  after: { id: string } | undefined,
): Item | undefined {
  const index = rows.findIndex(({ id }) => id === after?.id);
  return [...rows.slice(index + 1), ...rows.slice(0, Math.max(index, 0))].find(isDecidable);
}

export interface Total {
  currency: string;
  amount: bigint | number;
}

export function totalsOf(rows: readonly Total[]): Total[] {
  const totals = new Map<string, Total>();
  for (const { currency, amount } of rows) {
    totals.set(currency, { currency, amount: BigInt(totals.get(currency)?.amount ?? 0) + BigInt(amount) });
  }
  return [...totals.values()];
}
