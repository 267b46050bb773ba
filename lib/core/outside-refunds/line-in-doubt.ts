import { OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import { notesOf } from "@/lib/core/sending/send-notes";
import { splitOffUnpaid } from "@/lib/core/sending/split-refund";
import type { Reader } from "@/lib/db/database";
import type { Line, RefundRecord } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";

export const NOT_PAID = { code: "not_paid", message: "Finance established that this refund was not paid." };

/**
 * A send that goes item by item stops at the first lost answer. Then a person decides about that line alone:
 * the `paid` ones have left, and all others were refused or never sent.
 */
export async function findLineInDoubt(
  reader: Reader,
  { attemptId, status, lines }: RefundRecord,
): Promise<{ open: Line; paid: Line[] } | null> {
  if (!attemptId || lines.length < 2 || !OUTSTANDING_STATUSES.includes(status)) return null;
  const send = await reader.attempt.findUniqueOrThrow({ where: { id: attemptId }, select: { notes: true } });
  const { openItemId, paidItemIds = [] } = notesOf(send);
  const open = lines.find(({ itemId }) => itemId === openItemId);
  return open ? { open, paid: lines.filter(({ itemId }) => paidItemIds.includes(itemId)) } : null;
}

/** Moves all other lines into a linked, failed refund. */
export function keepLines(
  ctx: WriteContext,
  refund: RefundRecord,
  kept: readonly Line[],
): Promise<RefundRecord> {
  const itemIds = refund.lines.filter((line) => !kept.includes(line)).map(({ itemId }) => itemId);
  return splitOffUnpaid(ctx, refund, {
    itemIds,
    result: { resultCode: NOT_PAID.code, resultMessage: NOT_PAID.message },
  });
}
