import { DAY_MS, HOUR_MS } from "@/lib/base/calendar/clock";
import { parseInput } from "@/lib/base/errors/app-error";
import { recordPayment } from "@/lib/core/recording/record-payments";
import { refundInputSchema } from "@/lib/core/refunds/refund-input";
import { refundJson } from "@/lib/core/refunds/refund-json";
import { type RequestedRefund, requestRefund } from "@/lib/core/refunds/request-refund";
import type { Actor, PartnerActor } from "@/lib/platform/permissions/actor";
import {
  isAnswered,
  isInWindow,
  joinIntent,
  leftOf,
  type ModelPayment,
  type ModelRefund,
  refundableOf,
  type SaleRecord,
} from "./model";
import { unlessRefused, type World } from "./world";

export const RECENT_PAYMENTS = 12;

interface Wish {
  fields: object;
  /** What it comes to. Null where that is the product's to work out, as for units. */
  amount: number | null;
  item?: string;
  isMalformed?: boolean;
}

/** A sale at the bank, as its partner would record it. */
export function newSale({ random, model, partners, desk }: World): Omit<SaleRecord, "id"> {
  const reference = `PAY-${model.counts.payments + 1}`;
  const scale = random.pick([3, 10_000, 400_000, 4_000_000]);
  const items = Array.from({ length: random.pick([0, 0, 1, 2, 3]) }, (_, index) => ({
    reference: `${reference}-${index + 1}`,
    providerReference: `at-bank-${reference}-${index + 1}`,
    name: "Sample item",
    amount: random.between(1, scale),
    quantity: random.between(1, 4),
  }));
  const amount = items.reduce((total, item) => total + item.amount, 0) || random.between(1, 2 * scale);
  const currency = random.pick(["TRY", "TRY", "TRY", "TRY", "TRY", "USD", "JPY", "KWD"]);
  const paidAt =
    desk.clock.now().getTime() - random.pick([0, HOUR_MS, DAY_MS, 2 * DAY_MS, 9 * DAY_MS, 29 * DAY_MS]);
  const partner = random.between(0, partners.length - 1);
  const sale = { name: reference, amount, records: [] };
  return {
    reference,
    providerReference: `at-bank-${reference}`,
    sale,
    partner,
    amount,
    currency,
    paidAt,
    items,
  };
}

export const ownerOf = ({ partners }: World, { partner }: Pick<SaleRecord, "partner">): PartnerActor =>
  partners[partner]?.actor as PartnerActor;

export async function record(
  world: World,
  given: Omit<SaleRecord, "id">,
  { actor = ownerOf(world, given), isExported = false }: { actor?: Actor; isExported?: boolean } = {},
): Promise<ModelPayment> {
  const { reference, providerReference, amount, currency, items, paidAt } = given;
  const input = {
    reference,
    providerReference,
    amount,
    currency,
    items,
    paidAt: new Date(paidAt).toISOString(),
  };
  const { id } = await recordPayment(world.desk, { actor, partnerId: ownerOf(world, given).id, input });
  return world.model.addPayment({ ...given, id }, isExported);
}

export function addPayment(world: World): Promise<ModelPayment> {
  return record(world, newSale(world), { isExported: world.random.chance(0.4) });
}

export async function recentPayment(world: World): Promise<ModelPayment> {
  return world.random.pick(world.model.payments.slice(-RECENT_PAYMENTS)) ?? addPayment(world);
}

function wishFor({ random }: World, payment: ModelPayment): Wish {
  const item = random.pick(payment.items);
  // Most faults lie at the edge of the balance.
  const near = (left: number, paid: number): number =>
    Math.max(
      1,
      random.pick([left, left + 1, random.between(1, paid), random.between(1, left), Math.ceil(left / 4)]),
    );
  switch (
    random.weighted({ amount: 10, full: 2, itemAmount: item ? 4 : 0, units: item ? 3 : 0, malformed: 1 })
  ) {
    case "full":
      return { fields: { full: true }, amount: refundableOf(payment) };
    case "itemAmount": {
      const amount = near(leftOf(payment, item?.reference), item?.amount ?? 1);
      return { fields: { items: [{ reference: item?.reference, amount }] }, amount, item: item?.reference };
    }
    case "units":
      return {
        fields: { items: [{ reference: item?.reference, quantity: random.between(1, 2) }] },
        amount: null,
      };
    case "malformed": {
      const odd = [
        {},
        { amount: 0 },
        { amount: -1 },
        { amount: 1.5 },
        { amuont: 1 },
        { amount: 1, currency: "EUR" },
      ];
      return { fields: random.pick(odd) ?? {}, amount: null, isMalformed: true };
    }
    case "amount": {
      const amount = near(refundableOf(payment), payment.amount);
      return { fields: { amount }, amount };
    }
  }
}

function judge(
  world: World,
  payment: ModelPayment,
  actor: Actor,
  wish: Wish,
  result: RequestedRefund | null,
): void {
  const { promises, model, desk } = world;
  const what = `${JSON.stringify(wish.fields)} on ${payment.reference}, with ${refundableOf(payment)} left,`;
  const isOwner = actor.type !== "partner" || actor.id === world.partners[payment.partner]?.actor.id;
  const mayAsk =
    isOwner && (actor.type !== "user" || actor.role !== "viewer") && isInWindow(payment, desk.clock.now());
  const amount = result ? Number(result.refund.amount) : (wish.amount ?? 0);
  const fits = amount > 0 && amount <= refundableOf(payment) && amount <= leftOf(payment, wish.item);
  if (!result)
    return promises.check("a good request is carried out", !(mayAsk && fits), `${what} was refused`);
  promises.check("never unapproved", mayAsk, `${what} was taken from someone who may not ask`);
  promises.check("never more than was paid", fits, `${what} was accepted`);
  const isAsAsked = !wish.isMalformed && amount === (wish.amount ?? amount);
  promises.check("never a guess about money", isAsAsked, `${what} became ${amount}`);
  model.admit(refundJson(world.desk, result.refund), actor.type === "user" ? actor.id : null);
}

/** Requests an amount under a new key. Gives the refund, if it was accepted. */
export async function requestAmount(
  world: World,
  payment: ModelPayment,
  actor: Actor,
  amount: number,
): Promise<ModelRefund | undefined> {
  const input = parseInput(refundInputSchema, { payment: payment.id, amount });
  const keys = [`${payment.reference} anew ${payment.refunds.length}`];
  const result = await unlessRefused(world, () => requestRefund(world.desk, { actor, input, keys }));
  judge(world, payment, actor, { fields: { amount }, amount }, result);
  return world.model.refunds.get(result?.refund.id ?? "");
}

/** A partner that has heard "failed" asks for the same amount, with nothing to link the two. */
export async function askAnew(world: World): Promise<void> {
  const recent = world.model.payments.slice(-2 * RECENT_PAYMENTS).flatMap(({ refunds }) => refunds);
  const unmet = recent.filter(
    (one) => one.status === "failed" && one.intent.at(-1) === one && !isAnswered(one),
  );
  // Most faults lie where the bank has just changed its word.
  const failed = unmet.find(({ paidLate }) => paidLate) ?? world.random.pick(unmet);
  const repeat =
    failed && (await requestAmount(world, failed.payment, ownerOf(world, failed.payment), failed.amount));
  if (!repeat) return;
  joinIntent(failed, repeat);
  world.tally.add("asked anew after a failure");
}

/** Makes the same request `times` at once: under one key as a double click would, or under keys of their own. */
export async function request(
  world: World,
  { times, oneKey }: { times: number; oneKey: boolean },
): Promise<void> {
  const { random, partners, promises, desk, test } = world;
  const payment = await recentPayment(world);
  const { support, finance, viewer } = test.users;
  const owner = partners[payment.partner]?.actor;
  const stranger = partners.find(({ actor }) => actor !== owner)?.actor;
  const askers = { owner, stranger, support, finance, viewer };
  const actor = askers[
    random.weighted({ owner: 24, support: 8, finance: 6, viewer: 1, stranger: 1 })
  ] as Actor;
  const wish = wishFor(world, payment);
  const key = `${payment.reference} ${random.between(0, 2 ** 31)}`;

  const ask = async (index: number): Promise<RequestedRefund> => {
    const input = parseInput(refundInputSchema, { payment: payment.id, ...wish.fields });
    return requestRefund(desk, { actor, input, keys: [oneKey ? key : `${key} ${index}`] });
  };
  const results = await Promise.all(
    Array.from({ length: times }, (_, index) => unlessRefused(world, () => ask(index))),
  );
  const created = results.flatMap((result) => (result?.created ? [result] : []));
  for (const result of created.sort((a, b) => a.refund.number - b.refund.number)) {
    judge(world, payment, actor, wish, result);
  }
  if (oneKey && created.length > 0) {
    const ids = new Set(results.map((result) => result?.refund.id));
    promises.check("never twice", ids.size === 1, `one key on ${payment.reference} had ${ids.size} results`);
  } else if (results.includes(null)) judge(world, payment, actor, wish, null);
}
