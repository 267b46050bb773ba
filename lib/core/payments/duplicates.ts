import { z } from "zod";
import { readStored } from "@/lib/base/text/stored-json";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Payment, PaymentCase, PaymentStatus } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { wasPaid } from "./breakdown";
import { lockAndRead, readItems } from "./find-payment";
import { bareName, spellingsOf } from "./order-names";
import { closeCase, openCase, readOpenCases } from "./payment-cases";
import { updateCasesAndHold } from "./update-cases-and-hold";

/** A number that more payments share is no order's, but a filler such as "0". */
export const MAX_PAYMENTS_OF_ORDER = 50;
export const MAX_ROWS_PER_READ = 5000;

export interface Sale {
  id: string;
  reference: string;
  orderId?: string | null;
  status: PaymentStatus;
  amount: bigint | number;
  currency: string;
  providerAccountId: string;
  providerReference?: string | null;
}

export const orderOf = ({ orderId, reference }: Pick<Sale, "orderId" | "reference">): string =>
  bareName(orderId ?? reference);

type Charge = Pick<Sale, "providerAccountId" | "providerReference">;

/** With two ids at one provider they are two charges, and each can be refunded. */
export function areTwoCharges(a: Charge, b: Charge): boolean {
  const haveIds = Boolean(a.providerReference && b.providerReference);
  return (
    haveIds && a.providerAccountId === b.providerAccountId && a.providerReference !== b.providerReference
  );
}

export function isLikelyDuplicate(a: Sale, b: Sale): boolean {
  const isAlike = a.amount === b.amount && a.currency === b.currency && orderOf(a) === orderOf(b);
  return a.id !== b.id && isAlike && wasPaid(a) && wasPaid(b) && !areTwoCharges(a, b);
}

/** The recorded payments of these payments' orders. A payment without an order id is the order of its reference. */
async function readOrders(reader: Reader, partnerId: string, sales: readonly Sale[]): Promise<Payment[]> {
  const withOrderId = await findInSlices(spellingsOf(sales.map(orderOf)), (orders) =>
    reader.payment.findMany({ where: { partnerId, orderId: { in: orders } }, take: MAX_ROWS_PER_READ }),
  );
  // A sale's own reference is unique, so it names no other payment.
  const otherNames = sales.flatMap((sale) =>
    spellingsOf([orderOf(sale)]).filter((name) => name !== sale.reference),
  );
  const named = await findInSlices([...new Set(otherNames)], (orders) =>
    reader.payment.findMany({ where: { partnerId, reference: { in: orders } } }),
  );
  return [...named.filter(({ orderId }) => orderId === null), ...withOrderId];
}

/** The other payments of a payment's order, the oldest first. */
export async function readOthersOfOrder(reader: Reader, payment: Payment): Promise<Payment[]> {
  const all = await readOrders(reader, payment.partnerId, [payment]);
  if (all.length > MAX_PAYMENTS_OF_ORDER) return [];
  return all.filter(({ id }) => id !== payment.id).sort((a, b) => a.seq - b.seq);
}

/** For payments about to be recorded: the id of each that seems to repeat a recorded or earlier one, with that one. */
export async function findLikelyDuplicates(
  reader: Reader,
  partnerId: string,
  sales: readonly Sale[],
): Promise<Map<string, Sale>> {
  const orders = new Map<string, Sale[]>();
  function add(sale: Sale): Sale[] {
    const order = orders.get(orderOf(sale)) ?? [];
    orders.set(orderOf(sale), order);
    order.push(sale);
    return order;
  }
  (await readOrders(reader, partnerId, sales)).forEach(add);

  const duplicates = new Map<string, Sale>();
  for (const [sale, order] of sales.map((one) => [one, add(one)] as const)) {
    if (order.length === 1 || order.length > MAX_PAYMENTS_OF_ORDER) continue;
    const other = order.slice(0, order.indexOf(sale)).find((earlier) => isLikelyDuplicate(sale, earlier));
    if (other) duplicates.set(sale.id, other);
  }
  return duplicates;
}

const duplicateSchema = z.object({ otherId: z.string() });

/** The id of the payment that a case of the kind "duplicate" takes for the first record. */
export function otherPaymentOf({ data }: PaymentCase): string {
  return readStored("PaymentCase.data", duplicateSchema, data).otherId;
}

export async function flagDuplicate(ctx: WriteContext, id: string, other: Sale): Promise<void> {
  const payment = await ctx.tx.payment.findUniqueOrThrow({ where: { id } });
  const { amount } = payment;
  await openCase(ctx, payment, {
    kind: "duplicate",
    amount,
    data: { otherId: other.id },
    other: other.reference,
  });
  await updateCasesAndHold(ctx, payment);
}

/** Asks of a new payment, once for each of these, whether the two are one sale. */
export async function flagDoubts(ctx: WriteContext, id: string, others: readonly Sale[]): Promise<void> {
  if (others.length === 0) return;
  const asked = (await readOpenCases(ctx.tx, id, "duplicate")).map(otherPaymentOf);
  for (const other of others) if (!asked.includes(other.id)) await flagDuplicate(ctx, id, other);
}

/** A flag ends with the payment that it takes for the first record. No correction ends it: one person could make that. */
async function endFlagsOn(ctx: WriteContext, retired: Payment): Promise<Payment[]> {
  const { tx } = ctx;
  const data = JSON.stringify({ otherId: retired.id });
  const freed: Payment[] = [];
  for (const open of await tx.paymentCase.findMany({ where: { outcome: null, kind: "duplicate", data } })) {
    await tx.lock({ payment: open.paymentId });
    const flagged = await tx.payment.findUniqueOrThrow({ where: { id: open.paymentId } });
    await closeCase(ctx, flagged, open, { outcome: "void" });
    freed.push(await updateCasesAndHold(ctx, flagged));
  }
  return freed;
}

/** Once a payment has its provider's id, the other charges of its order are no longer taken for it. */
export async function endFlagsOfOtherCharges(ctx: WriteContext, joined: Payment): Promise<void> {
  const { tx } = ctx;
  const data = JSON.stringify({ otherId: joined.id });
  const onOthers = await tx.paymentCase.findMany({ where: { outcome: null, kind: "duplicate", data } });
  for (const open of [...(await readOpenCases(tx, joined.id, "duplicate")), ...onOthers]) {
    const flagged = await lockAndRead(tx, open.paymentId);
    if (!areTwoCharges(flagged, await lockAndRead(tx, otherPaymentOf(open)))) continue;
    await closeCase(ctx, flagged, open, { outcome: "void" });
    await updateCasesAndHold(ctx, flagged);
  }
}

/** Flags a payment if it seems to repeat one of its order that `mayBeFirst`, unless that pair has had its case. */
async function flagIfRepeat(
  ctx: WriteContext,
  sale: Payment,
  mayBeFirst: (other: Payment) => boolean,
): Promise<void> {
  const twins = (await readOthersOfOrder(ctx.tx, sale)).filter(
    (other) => isLikelyDuplicate(sale, other) && mayBeFirst(other),
  );
  if (twins.length === 0) return;
  const paymentId = { in: [sale, ...twins].map(({ id }) => id) };
  const cases = await ctx.tx.paymentCase.findMany({ where: { paymentId, kind: "duplicate" } });
  const isPaired = (other: Sale): boolean =>
    cases.some(
      (one) =>
        one.outcome !== "void" &&
        [one.paymentId, otherPaymentOf(one)].every((id) => id === sale.id || id === other.id),
    );
  const twin = twins.find((other) => !isPaired(other));
  if (twin) await flagDuplicate(ctx, sale.id, twin);
}

/** After a sale has changed: flags it if it now seems to repeat another, or frees and gives those that seemed to repeat it. */
export async function reviewDuplicates(
  ctx: WriteContext,
  before: Payment,
  after: Payment,
): Promise<Payment[]> {
  if (!after.retiredAt) {
    await flagIfRepeat(ctx, after, (other) => !isLikelyDuplicate(before, other));
    return [];
  }
  // Of three records of one sale, the two that remain when the first is retired still repeat each other.
  const freed = await endFlagsOn(ctx, after);
  for (const sale of freed) {
    await flagIfRepeat(ctx, sale, (other) => other.seq < sale.seq);
    const earlier = freed.find((other) => other.seq < sale.seq && !isLikelyDuplicate(sale, other));
    if (earlier && (await sharesItemId(ctx.tx, sale, earlier))) await flagDuplicate(ctx, sale.id, earlier);
  }
  return freed;
}

/** Only payments from before that was refused can. */
async function sharesItemId(reader: Reader, a: Payment, b: Payment): Promise<boolean> {
  const ids = new Set(
    (await readItems(reader, a)).flatMap(({ providerReference }) => providerReference ?? []),
  );
  return (await readItems(reader, b)).some(
    ({ providerReference }) => providerReference && ids.has(providerReference),
  );
}
