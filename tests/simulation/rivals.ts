// Two partners on one provider account, each of which tries to record and refund the same real sale.
import { correctPayment, type CorrectionOutcome } from "@/lib/core/recording/correct-payment";
import { retirePayment } from "@/lib/core/recording/retire-payment";
import type { Actor } from "@/lib/platform/permissions/actor";
import { hearEvents } from "./compare";
import { admit, denials, endDispute } from "./disputes";
import { drain } from "./machines";
import { joinIntent, type ModelPayment, refundableOf, type SaleRecord } from "./model";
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

/** What a retired record was overpaid moves to the next record of its sale. */
async function takeOver(world: World, earlier: ModelPayment, later: ModelPayment): Promise<void> {
  const moved = earlier.isRetired ? Math.max(0, earlier.beyond - earlier.recovered) : 0;
  earlier.beyond -= moved;
  earlier.passedOn += moved;
  later.beyond += Math.max(0, moved - later.amount);
  world.touched.add(earlier).add(later);
  await hearEvents(world);
}

/** By the rival, or by a member of staff for the sale's own partner. Null if the desk refuses. */
async function recordCopy(world: World, payment: ModelPayment, actor?: Actor): Promise<ModelPayment | null> {
  const copy = copyOf(world, payment, actor ? payment.partner : rivalOf(world, payment.partner));
  const paidAt = Math.min(copy.paidAt, world.desk.clock.now().getTime());
  const later = await unlessRefused(world, () => record(world, { ...copy, paidAt }, { actor }));
  if (later) await takeOver(world, payment, later);
  world.tally.add(later ? "claim to a sale accepted" : "claim to a sale refused");
  return later;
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

/** Whatever the desk accepts is refunded, and the ledger shows whether that was too much. */
export async function recordAgain(world: World, actor?: Actor): Promise<void> {
  const payment = await recentPayment(world);
  const { records } = payment.sale;
  if (payment !== records.at(-1) || (payment.isRetired && records.length > 1)) return;
  const later = await recordCopy(world, payment, actor);
  if (later && refundableOf(later) > 0)
    await requestAmount(world, later, ownerOf(world, later), Math.min(UNAPPROVED, refundableOf(later)));
}

/** The bank has paid a refund that it called declined. Its payment is retired, recorded anew, and asked again. */
export async function recordAnewAfterFailure(world: World): Promise<void> {
  const { desk, random, test } = world;
  const payment = await record(world, newSale(world));
  const amount = random.between(1, Math.min(UNAPPROVED, payment.amount));
  const failed = await requestAmount(world, payment, ownerOf(world, payment), amount);
  if (!failed) return;
  world.network.toDeny.add(failed);
  await drain(world);
  await hearEvents(world);
  const [entry] = denials(world, [payment]);
  if (!entry) return;
  const retirement = { actor: test.users.finance, payment: payment.id, input: {} };
  await retirePayment(desk, retirement);
  payment.isRetired = true;
  world.touched.add(payment);
  const bankSpeaks = random.pick(["before", "after", "after", "later"]);
  if (bankSpeaks === "before") await admit(world, entry);
  if (bankSpeaks === "before" && random.chance(0.5)) await endDispute(world, failed);
  const later = await recordCopy(world, payment, random.chance(0.5) ? test.users.finance : undefined);
  if (!later) return;
  if (bankSpeaks === "after") await admit(world, entry);
  const repeat = await requestAmount(world, later, ownerOf(world, later), amount);
  if (repeat) joinIntent(failed, repeat);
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
