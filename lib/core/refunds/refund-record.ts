import { validate as isUuid } from "uuid";
import { AppError } from "@/lib/base/errors/app-error";
import type { Reader, Tx } from "@/lib/db/database";
import type { Prisma, RefundRecord } from "@/lib/db/models";
import { type Actor, visibleTo } from "@/lib/platform/permissions/actor";
import { readRefundNumber } from "./refund-number";

export const LINES_WITH_ITEMS = {
  include: { item: { select: { reference: true, providerReference: true, name: true, isShipping: true } } },
  orderBy: { item: { position: "asc" } },
} satisfies Prisma.Refund$linesArgs;

/** Finds a refund by its id or its number. */
export async function findRefund(reader: Reader, actor: Actor, key: string): Promise<RefundRecord> {
  const number = readRefundNumber(key);
  const where = number === null ? isUuid(key) && { id: key } : { number };
  const refund = where && (await reader.refund.findUnique({ where: { ...where, ...visibleTo(actor) } }));
  if (!refund) throw new AppError("refund_not_found", "No refund has this id.");
  const payment = await reader.payment.findUniqueOrThrow({ where: { id: refund.paymentId } });
  const lines =
    payment.itemCount > 0
      ? await reader.refundLine.findMany({ where: { refundId: refund.id }, ...LINES_WITH_ITEMS })
      : [];
  return { ...refund, payment, lines };
}

/** The refund as it stands once no other write can change it or its payment. */
export async function lockRefund(tx: Tx, actor: Actor, key: string): Promise<RefundRecord> {
  const refund = await findRefund(tx, actor, key);
  return (await tx.lock({ payment: refund.paymentId })) === "held"
    ? refund
    : findRefund(tx, actor, refund.id);
}

/** Always in the same order, so that two writes that each take many cannot wait for each other. */
export async function lockPaymentsOf(tx: Tx, refunds: readonly { paymentId: string }[]): Promise<void> {
  for (const payment of new Set(refunds.map(({ paymentId }) => paymentId).sort())) await tx.lock({ payment });
}

/** Whether the refund shares its payment with other open ones. Saves a query in the usual case of none. */
export function hasOpenSiblings(openRefund: RefundRecord): boolean {
  return openRefund.payment.reserved > openRefund.amount;
}
