import { sum } from "@/lib/base/money/spread";
import { moveLatePayments } from "@/lib/core/outside-refunds/late-payments";
import { areTwoCharges, MAX_PAYMENTS_OF_ORDER, MAX_ROWS_PER_READ } from "@/lib/core/payments/duplicates";
import { updateCasesAndHoldById } from "@/lib/core/payments/update-cases-and-hold";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { EarlierRecord, FormerId } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { type Actor, WORKER } from "@/lib/platform/permissions/actor";
import { type KnownSale, orderKeyOf, providerKeysOf, referenceKeyOf } from "./former-ids";

interface Claim extends KnownSale {
  /** The ids that it had before, and so has not taken up now. */
  had?: readonly string[];
}

function groupBy<Row>(rows: readonly Row[], keyOf: (row: Row) => string): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const group = groups.get(keyOf(row)) ?? [];
    groups.set(keyOf(row), group);
    group.push(row);
  }
  return groups;
}

async function readFormerIds(
  reader: Reader,
  sales: readonly Claim[],
  keysOf: (sale: Claim) => string[],
  take?: number,
): Promise<(sale: Claim) => FormerId[]> {
  const rows = await findInSlices([...new Set(sales.flatMap(keysOf))], (keys) =>
    reader.formerId.findMany({ where: { key: { in: keys } }, take }),
  );
  const byKey = groupBy(rows, ({ key }) => key);
  return (sale) =>
    keysOf(sale)
      .flatMap((key) => (sale.had?.includes(key) ? [] : (byKey.get(key) ?? [])))
      .filter(({ paymentId }) => paymentId !== sale.id);
}

/** The former ids that each sale takes up. Its order counts only where nothing surer does. */
async function findFormerIds(reader: Reader, sales: readonly Claim[]): Promise<(sale: Claim) => FormerId[]> {
  const byId = await readFormerIds(reader, sales, (sale) => [...providerKeysOf(sale), referenceKeyOf(sale)]);
  const others = sales.filter((sale) => byId(sale).length === 0);
  const byOrder = await readFormerIds(reader, others, (sale) => [orderKeyOf(sale)], MAX_ROWS_PER_READ);
  return (sale) => {
    const sure = byId(sale);
    if (sure.length > 0) return sure;
    const ofOrder = byOrder(sale);
    return ofOrder.length > MAX_PAYMENTS_OF_ORDER ? [] : ofOrder.filter((one) => !areTwoCharges(sale, one));
  };
}

function linksOf(actor: Actor, sale: Claim, former: FormerId, older: EarlierRecord[] = []): EarlierRecord[] {
  const isSameCurrency = former.currency === sale.currency;
  const amount = isSameCurrency ? former.amount : 0n;
  const direct = {
    earlierId: former.paymentId,
    lastSent: former.lastSent,
    // A partner may raise its own sale, as it could record any other.
    amount: actor.type !== "partner" && amount < sale.amount ? amount : null,
    gone: isSameCurrency ? former.gone : 0n,
    freedById: actor.type === "user" ? actor.id : former.byId,
    freedByName: actor.type === "partner" ? former.byName : actor.name,
  };
  const isOtherCharge = areTwoCharges(sale, former) && !providerKeysOf(sale).includes(former.key);
  return [...older, direct]
    .filter(({ earlierId }) => earlierId !== sale.id)
    .map((link) => ({ ...link, paymentId: sale.id, lastSent: isOtherCharge ? 0 : link.lastSent }));
}

/** One link to each earlier record: the one that leaves the least. */
function strictest(sale: Claim, links: EarlierRecord[]): EarlierRecord[] {
  const leftBy = ({ amount, gone }: EarlierRecord): bigint => (amount ?? BigInt(sale.amount)) - gone;
  return [...groupBy(links, ({ earlierId }) => earlierId).values()].map((alike) => ({
    ...alike.reduce((least, one) => (leftBy(one) < leftBy(least) ? one : least)),
    lastSent: Math.max(...alike.map(({ lastSent }) => lastSent)),
  }));
}

/** Locks the earlier record, so that a provider's late answer about it comes either before the link or after. */
async function withPaidSends({ tx }: WriteContext, link: EarlierRecord): Promise<EarlierRecord> {
  if (link.lastSent === 0) return link;
  await tx.lock({ payment: link.earlierId });
  const refunds = await tx.refund.findMany({ where: { paymentId: link.earlierId } });
  const sent = refunds.filter(({ number, sendCount }) => sendCount > 0 && number <= link.lastSent);
  const isOfSend = (id: string | null): boolean => sent.some((one) => one.id === id);
  const paid = sum(
    refunds
      .filter(({ status }) => status === "succeeded")
      .filter(({ id, source, parentId }) => isOfSend(source === "outside" ? parentId : id))
      .map(({ amount }) => amount),
  );
  return paid > link.gone ? { ...link, gone: paid } : link;
}

/**
 * Ties payments that are new or locked to the earlier records of their sales, and brings over what a provider has
 * said of those since. Gives the ids of the payments whose books that may have changed.
 */
export async function linkEarlierRecords(ctx: WriteContext, sales: readonly Claim[]): Promise<Set<string>> {
  const { tx, actor } = ctx;
  if (sales.length === 0 || (await tx.formerId.findMany({ take: 1 })).length === 0) return new Set();
  const formerOf = await findFormerIds(tx, sales);
  const anew = sales.filter((sale) => formerOf(sale).length > 0);
  const ids = anew.map(({ id }) => id);
  const earlierIds = anew.flatMap(formerOf).map(({ paymentId }) => paymentId);
  const known = groupBy(
    await findInSlices([...new Set([...ids, ...earlierIds])], (slice) =>
      tx.earlierRecord.findMany({ where: { paymentId: { in: slice } } }),
    ),
    ({ paymentId }) => paymentId,
  );

  const links: EarlierRecord[] = [];
  for (const sale of anew) {
    const standing = known.get(sale.id) ?? [];
    if (standing.length > 0) await tx.earlierRecord.deleteMany({ where: { paymentId: sale.id } });
    const found = formerOf(sale).flatMap((one) => linksOf(actor, sale, one, known.get(one.paymentId)));
    for (const link of strictest(sale, [...standing, ...found])) links.push(await withPaidSends(ctx, link));
  }
  if (links.length > 0) await tx.earlierRecord.createMany({ data: links });
  await findInSlices(ids, async (slice) => [
    await tx.payment.updateMany({ where: { id: { in: slice } }, data: { isRecordedAnew: true } }),
  ]);

  const withSends = links.filter(({ lastSent }) => lastSent > 0);
  for (const link of withSends) {
    await moveLatePayments({ ...ctx, actor: WORKER }, link);
    await updateCasesAndHoldById(ctx, link.paymentId);
  }
  return new Set(withSends.map(({ paymentId }) => paymentId));
}
