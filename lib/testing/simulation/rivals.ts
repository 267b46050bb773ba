// Two partners on one provider account, each of which tries to record and refund the same real sale.
import type { Actor } from "@/lib/auth/actor";
import { correctPayment, type CorrectionOutcome } from "@/lib/payments/correct-payment";
import { type ModelPayment, refundableOf, type SaleRecord } from "./model";
import { newSale, ownerOf, recentPayment, record, requestAmount } from "./requests";
import { unlessRefused, type World } from "./world";

type Unrecorded = Omit<SaleRecord, "id">;

/** The most that a partner's request needs no approval for. */
const UNAPPROVED = 500_000;

/** The other partner on a partner's account, or that partner if it has the account to itself. */
function rivalOf({ partners }: World, partner: number): number {
  const other = partners.findIndex(
    ({ accountId }, index) => index !== partner && accountId === partners[partner]?.accountId,
  );
  return other < 0 ? partner : other;
}

/** The same sale under new references. The bank knows it by its own id or by an item's, so one of them is enough. */
function copyOf({ random, model }: World, original: Unrecorded, partner: number): Unrecorded {
  const { sale, amount, currency, paidAt } = original;
  const reference = `COPY-${model.counts.payments + 1}`;
  const keeps = original.items.length > 0 ? random.pick(["sale's id", "items' ids"]) : "sale's id";
  const items = original.items.map((item, index) => ({
    ...item,
    reference: `${reference}-${index + 1}`,
    providerReference: keeps === "items' ids" ? item.providerReference : `made-up-${reference}-${index + 1}`,
  }));
  const providerReference = keeps === "sale's id" ? original.providerReference : `made-up-${reference}`;
  return { reference, providerReference, sale, partner, amount, currency, paidAt, items };
}

/** Whatever the desk accepts is refunded, and the ledger shows whether that was too much. */
async function recordAndRefund(world: World, copy: Unrecorded, actor?: Actor): Promise<void> {
  const payment = await unlessRefused(world, () => record(world, copy, { actor }));
  if (payment)
    await requestAmount(world, payment, ownerOf(world, payment), Math.min(UNAPPROVED, refundableOf(payment)));
  world.tally.add(payment ? "claim to a sale accepted" : "claim to a sale refused");
}

export async function raceToRecord(world: World): Promise<void> {
  const first = { ...newSale(world), partner: 0 };
  const claims = [first, copyOf(world, first, rivalOf(world, 0))];
  const recorded = await Promise.all(claims.map((claim) => unlessRefused(world, () => record(world, claim))));
  world.promises.check(
    "a good request is carried out",
    recorded.some(Boolean),
    `nobody could record ${first.reference}`,
  );
  for (const payment of recorded)
    if (payment) await requestAmount(world, payment, ownerOf(world, payment), payment.amount);
}

/** By the rival, or by a member of staff for the sale's own partner. */
export async function recordAgain(world: World, actor?: Actor): Promise<void> {
  const payment = await recentPayment(world);
  const { records } = payment.sale;
  // A retired record gives its ids away, and the bank's late word on it does not reach the next: see docs/testing.md.
  if (payment !== records.at(-1) || (payment.isRetired && world.bank.entriesOn(payment).length > 0)) return;
  if (payment.isRetired && records.length > 1) return;
  const copy = copyOf(world, payment, actor ? payment.partner : rivalOf(world, payment.partner));
  await recordAndRefund(
    world,
    { ...copy, paidAt: Math.min(copy.paidAt, world.desk.clock.now().getTime()) },
    actor,
  );
}

/** Gives a record other ids, after which its sale could be recorded anew with nothing refunded. */
export async function moveIds(
  world: World,
  payment: ModelPayment,
  actor: Actor,
): Promise<CorrectionOutcome | null> {
  const items = payment.items.map((item) => ({ ...item, providerReference: `moved-${item.reference}` }));
  const fields =
    items.length > 0 && world.random.chance(0.5)
      ? { items }
      : { providerReference: `moved-${payment.reference}` };
  const input = { reason: "Mistyped", ...fields };
  const outcome = await unlessRefused(world, () =>
    correctPayment(world.desk, { actor, payment: payment.id, input }),
  );
  world.promises.check(
    "never unapproved",
    outcome !== "corrected",
    `${actor.name} alone freed the sale ${payment.sale.name}, from which money has left, by changing ${Object.keys(fields).join()}`,
  );
  return outcome;
}

export async function freeIds(world: World): Promise<void> {
  const payment = await recentPayment(world);
  const isPaid = payment.refunds.some(
    (refund) => refund.status === "succeeded" && world.bank.paidFor(refund) > 0,
  );
  if (isPaid) await moveIds(world, payment, ownerOf(world, payment));
}
