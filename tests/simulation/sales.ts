// What happens to the record of a sale: corrections, retirements, chargebacks and overpayments.
import { DAY_MS } from "@/lib/base/calendar/clock";
import { decideChargeback, recordChargeback } from "@/lib/core/payments/chargebacks";
import { readOpenCases } from "@/lib/core/payments/payment-cases";
import { correctPayment } from "@/lib/core/recording/correct-payment";
import { retirePayment } from "@/lib/core/recording/retire-payment";
import type { PaymentCase } from "@/lib/db/models";
import {
  answerPaymentCase,
  confirmPaymentCase,
  declinePaymentCase,
} from "@/lib/features/attention/decide-payment-case";
import type { Actor } from "@/lib/platform/permissions/actor";
import {
  chargedBackOf,
  disputesOf,
  leftOf,
  type ModelPayment,
  overpaidOf,
  refundedOf,
  reservedOf,
  unbookedOf,
} from "./model";
import { anyone, evidence, isFinance } from "./people";
import { RECENT_PAYMENTS, recentPayment } from "./requests";
import { unlessRefused, type World } from "./world";

/** The payment's partner, or a member of staff of any role. */
function someone(world: World, { partner }: ModelPayment): { actor: Actor; may: boolean } {
  const owner = world.partners[partner]?.actor;
  if (owner && world.random.chance(0.5)) return { actor: owner, may: true };
  const actor = anyone(world);
  return { actor, may: isFinance(actor) };
}

/** Someone tries to confirm a proposal. If they may not, it is declined. */
async function secondPerson(world: World, open: PaymentCase | undefined, proposer: Actor): Promise<boolean> {
  const { desk, promises, test } = world;
  if (!open) throw new Error("A proposal has no open case");
  const actor = anyone(world);
  const seen = {
    caseId: open.id,
    proposal: open.proposal as "corrected",
    amount: Number(open.proposedAmount ?? open.amount),
  };
  const done = (await unlessRefused(world, () => confirmPaymentCase(desk, { actor, ...seen }))) !== null;
  const may = isFinance(actor) && actor.id !== proposer.id;
  promises.check(
    "never unapproved",
    may || !done,
    `${actor.name} alone ended a case of the kind ${open.kind}`,
  );
  promises.check("a good request is carried out", done || !may, `${actor.name} could not confirm a proposal`);
  if (!done) await declinePaymentCase(desk, { actor: test.users.admin, caseId: open.id });
  return done;
}

interface Mend {
  fields: { amount?: number; paidAt?: string; items?: ModelPayment["items"] };
  /** Undefined where the rules leave it to the product. */
  isGood: boolean | undefined;
}

function mendOf({ random }: World, payment: ModelPayment): Mend {
  const isQuiet = reservedOf(payment) === 0;
  const item = random.pick(payment.items);
  // Most faults lie at the edge of what is refunded and reserved.
  const near = (paid: number, left: number): number =>
    Math.max(
      1,
      random.pick([paid - left, paid - left - 1, random.between(1, paid), paid + random.between(1, paid)]),
    );
  const kind = random.weighted({ amount: 5, items: item ? 4 : 0, paidAt: 1 });
  if (kind === "paidAt")
    return { fields: { paidAt: new Date(payment.paidAt - DAY_MS).toISOString() }, isGood: isQuiet };
  if (kind === "amount" || !item) {
    const amount = near(payment.amount, leftOf(payment));
    return { fields: { amount }, isGood: amount >= payment.amount - leftOf(payment) };
  }
  const left = leftOf(payment, item.reference);
  const lower = item.amount - near(item.amount, left);
  const name = `Sample item ${random.between(0, 2 ** 31)}`;
  const items = payment.items.map((one) => ({
    ...one,
    name,
    amount: one.amount - (one === item ? lower : 0),
  }));
  return {
    fields: { amount: payment.amount - lower, items },
    isGood: isQuiet && (lower <= left || undefined),
  };
}

function judgeMend(payment: ModelPayment, { fields, isGood }: Mend): boolean | undefined {
  if (payment.isRetired) return false;
  if (!isGood || (fields.amount ?? 0) <= payment.amount) return isGood;
  const whole = payment.refunds.find(
    ({ amount, status }) =>
      amount === payment.amount && ["processing", "unknown", "succeeded"].includes(status),
  );
  if (!whole) return true;
  // A void returns the whole sale, whatever our record of it says.
  return whole.sentAsVoid ? false : undefined;
}

export async function correctSale(world: World): Promise<void> {
  const { desk, promises, tally } = world;
  const payment = await recentPayment(world);
  const { actor, may } = someone(world, payment);
  const mend = mendOf(world, payment);
  const { amount = payment.amount, paidAt, items } = mend.fields;
  // After the clock has gone back, the sale may lie in the future.
  if (paidAt && payment.paidAt > desk.clock.now().getTime()) return;
  const isGood = may && judgeMend(payment, mend);
  const what = `${JSON.stringify(mend.fields)} on ${payment.reference}`;
  world.touched.add(payment);

  const input = { reason: "Mistyped", ...mend.fields };
  const outcome = await unlessRefused(world, () =>
    correctPayment(desk, { actor, payment: payment.id, input }),
  );
  if (!outcome)
    return promises.check("a good request is carried out", isGood !== true, `${what} was refused`);
  promises.check(
    may ? "never more than was paid" : "never unapproved",
    isGood !== false,
    `${what} was accepted`,
  );
  const takesTwo = actor.type === "user" && amount > payment.amount;
  promises.check(
    "never unapproved",
    takesTwo === (outcome === "awaits_second_person"),
    `${what} was ${outcome}`,
  );
  if (outcome === "awaits_second_person") {
    const [open] = await readOpenCases(desk.db.read, payment.id, "correction");
    if (!(await secondPerson(world, open, actor))) return;
    tally.add("increase confirmed");
  }

  // How an amount falls on the items is the product's to work out, unless they add up to it.
  const shown = await desk.db.read.item.findMany({
    where: { paymentId: payment.id },
    orderBy: { position: "asc" },
  });
  const shares = shown.map((item) => Number(item.amount));
  const addUp = shares.length === 0 || shares.reduce((total, share) => total + share) === amount;
  const areAsListed = !items || !mend.isGood || items.every((item, index) => item.amount === shares[index]);
  promises.check(
    "never a guess about money",
    addUp && areAsListed,
    `${what} gave items of ${shares.join(", ")}`,
  );
  payment.items = payment.items.map((item, index) => ({ ...item, amount: shares[index] ?? 0 }));
  Object.assign(payment, { amount, paidAt: paidAt ? Date.parse(paidAt) : payment.paidAt });
  // An honest correction tells what the sale was.
  payment.sale.amount = amount;
  tally.add("payment corrected");
}

export async function retire(world: World): Promise<void> {
  const { desk, promises } = world;
  const payment = await recentPayment(world);
  if (payment.isRetired || unbookedOf(payment) > 0) return;
  const { actor, may } = someone(world, payment);
  const moneyOut =
    refundedOf(payment) +
    reservedOf(payment) +
    chargedBackOf(payment) +
    disputesOf(payment).length +
    Math.abs(payment.beyond - payment.recovered);
  const done =
    (await unlessRefused(world, () => retirePayment(desk, { actor, payment: payment.id, input: {} }))) !==
    null;
  const what = `retiring ${payment.reference}, with ${moneyOut} gone,`;
  promises.check(
    may ? "never silently" : "never unapproved",
    !done || (may && moneyOut === 0),
    `${what} was accepted`,
  );
  promises.check("a good request is carried out", done || !may || moneyOut > 0, `${what} was refused`);
  payment.isRetired = done;
  world.touched.add(payment);
  if (done) world.tally.add("payment retired");
}

/** The bank takes money back, often while a refund is open, and we are told twice. */
export async function chargeBack(world: World): Promise<void> {
  const { desk, random, model, promises } = world;
  const withRefund = random.chance(0.5)
    ? model.openRefunds("scheduled", "processing", "unknown").at(-1)
    : undefined;
  const payment = withRefund?.payment ?? (await recentPayment(world));
  if (payment.chargebacks.length >= 3) return;
  const { actor, may } = someone(world, payment);
  const near = [
    payment.amount,
    leftOf(payment),
    leftOf(payment) + 1,
    random.between(1, payment.amount),
  ] as const;
  const input = {
    reference: `CB-${payment.chargebacks.length + 1}`,
    amount: Math.min(payment.amount, Math.max(1, random.pick(near))),
  };
  const tell = (): Promise<{ created: boolean } | null> =>
    unlessRefused(world, () => recordChargeback(desk, { actor, payment: payment.id, input }));
  const created = (await Promise.all([tell(), tell()])).filter((result) => result?.created).length;
  const expected = may && !payment.isRetired ? 1 : 0;
  promises.check(
    "never silently",
    created === expected,
    `a chargeback of ${payment.reference} was recorded ${created} times`,
  );
  if (created > 0) payment.chargebacks.push({ ...input, status: "open" });
  world.touched.add(payment);
  world.tally.add("chargeback recorded", created);
}

const lately = ({ model }: World): ModelPayment[] => model.payments.slice(-3 * RECENT_PAYMENTS);

export async function decideDispute(world: World): Promise<void> {
  const { desk, random, test } = world;
  const payment = random.pick(
    lately(world).filter(({ chargebacks, isRetired }) => chargebacks.length > 0 && !isRetired),
  );
  const chargeback = payment && random.pick(payment.chargebacks);
  if (!payment || !chargeback) return;
  const status = random.pick(["won", "lost"]);
  const { reference } = chargeback;
  const actor = random.pick([test.users.finance, world.partners[payment.partner]?.actor]) as Actor;
  await decideChargeback(desk, { actor, payment: payment.id, reference, input: { status } });
  world.touched.add(payment);
  if (actor.type === "user" && status === "won" && chargeback.status !== "won") {
    const [open] = await readOpenCases(desk.db.read, payment.id, "chargeback_won");
    if (!(await secondPerson(world, open, actor))) return;
  }
  chargeback.status = status;
  world.tally.add(`chargeback ${status}`);
}

export async function endOverpayment(world: World): Promise<void> {
  const { desk, random, test } = world;
  const payment = random.pick(lately(world).filter((one) => overpaidOf(one) > 0));
  if (!payment) return;
  const readCase = async (): Promise<PaymentCase | undefined> =>
    (await readOpenCases(desk.db.read, payment.id, "overpaid"))[0];
  const actor = test.users.finance;
  const answer = random.pick(["recovered", "written_off"]);
  const amount = random.pick([overpaidOf(payment), random.between(1, overpaidOf(payment))]);
  await answerPaymentCase(desk, { actor, caseId: (await readCase())?.id ?? "", answer, amount, evidence });
  world.touched.add(payment);
  if (!(await secondPerson(world, await readCase(), actor))) return;
  payment[answer === "recovered" ? "recovered" : "writtenOff"] += amount;
  world.tally.add("overpayment ended");
}
