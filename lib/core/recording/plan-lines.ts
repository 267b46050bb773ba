import { invalidField, AppError } from "@/lib/base/errors/app-error";
import { writeMoney } from "@/lib/base/money/decimal";
import { atLeastZero } from "@/lib/base/money/spread";
import { newId } from "@/lib/base/text/new-id";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import { linesOf, type PaymentLine, shareOut } from "@/lib/core/payments/payment-lines";
import type { Reader } from "@/lib/db/database";
import type { Item, Payment } from "@/lib/db/models";

export const NOTHING_TAKEN = { refunded: 0n, reserved: 0n, refundedQuantity: 0, reservedQuantity: 0 };

const takenOf = (item: Item | undefined): bigint => (item ? item.refunded + item.reserved : 0n);

export function belowRefundedError({ currency }: Payment, minimum: bigint, item?: Item): AppError {
  const subject = item ? `item ${item.reference}` : "this payment";
  const message = `${writeMoney(minimum, currency)} of ${subject} is refunded or reserved, so it cannot be less.`;
  return new AppError("amount_below_refunded", message, {
    minimum: Number(minimum),
    currency,
    ...(item && { item: item.reference, itemName: item.name }),
  });
}

/** A dropped line that a failed or withdrawn refund names must stay for that refund's history, with no amount. */
async function linesToKeep(
  reader: Reader,
  payment: Payment,
  dropped: readonly Item[],
): Promise<PaymentLine[]> {
  const refunded = dropped.find((item) => takenOf(item) > 0n);
  if (refunded) throw belowRefundedError(payment, takenOf(refunded), refunded);
  if (dropped.length === 0) return [];
  const refunds = await reader.refund.findMany({ where: { paymentId: payment.id }, select: { lines: true } });
  const named = new Set(refunds.flatMap(({ lines }) => lines.map(({ itemId }) => itemId)));
  return dropped.filter(({ id }) => named.has(id)).map((item) => ({ ...item, listedAmount: 0n }));
}

/** The items less those that were dropped before and stay only for history, unless the content lists them again. */
export async function withoutDropped(
  reader: Reader,
  { payment, items, content }: { payment: Payment; items: readonly Item[]; content: PaymentInput },
): Promise<Item[]> {
  const listed = new Set(linesOf(content).map(({ reference }) => reference));
  const empty = items.filter(
    (item) => item.listedAmount === 0n && takenOf(item) === 0n && !listed.has(item.reference),
  );
  const kept = await linesToKeep(reader, payment, empty);
  return items.filter((item) => !kept.some(({ reference }) => reference === item.reference));
}

/** The items of a payment under its new content. One that keeps its reference keeps its id and its refunds. */
export async function planLines(
  reader: Reader,
  { payment, items, content }: { payment: Payment; items: readonly Item[]; content: PaymentInput },
): Promise<Item[]> {
  const earlier = new Map(items.map((item) => [item.reference, item]));
  const listed = linesOf(content);
  const dropped = items.filter((item) => !listed.some(({ reference }) => reference === item.reference));
  const lines = [...listed, ...(await linesToKeep(reader, payment, dropped))];
  if (listed.length === 0 && lines.length > 0)
    throw invalidField("items", "At least one item must have an amount");

  const floors = lines.map(({ reference }) => takenOf(earlier.get(reference)));
  const shares = shareOut(content.amount, lines, floors);
  return lines.map((line, position) => {
    const item = earlier.get(line.reference);
    const isLowered = item && line.listedAmount < item.listedAmount;
    if (isLowered && atLeastZero(line.listedAmount) < takenOf(item))
      throw belowRefundedError(payment, takenOf(item), item);
    if (item && line.quantity < item.refundedQuantity + item.reservedQuantity) {
      throw invalidField("items", "Must not have fewer units than were refunded");
    }
    const kept = item ?? {
      id: newId(),
      paymentId: payment.id,
      partnerId: payment.partnerId,
      ...NOTHING_TAKEN,
    };
    return { ...kept, ...line, position, amount: shares[position] ?? 0n };
  });
}
