import type { RefundJson } from "@/lib/core/refunds/refund-json";
import type { Payment, PaymentCase } from "@/lib/db/models";
import {
  chargedBackOf,
  disputesOf,
  unreturnedAmountOf,
  leftOf,
  type ModelPayment,
  type ModelRefund,
  overpaidOf,
  refundedOf,
  reservedOf,
  standingRecordOf,
  unbookedOf,
} from "./model";
import type { World } from "./world";

function checkAgainstBank({ bank, promises }: World, refund: ModelRefund, source: string): void {
  const { name, status, amount } = refund;
  const paid = bank.paidFor(refund);
  if (status === "succeeded" && source !== "outside" && !refund.isLiedAbout) {
    promises.check(
      "never a guess about money",
      paid === amount,
      `${name} succeeded for ${amount}, the bank paid ${paid}`,
    );
  } else if (["failed", "rejected", "cancelled"].includes(status) && !refund.paidLate) {
    const isOnItsWay = bank.entriesOf(refund).some(({ state }) => state === "on its way");
    promises.check(
      "never twice",
      paid === 0 && !isOnItsWay,
      `${name} is ${status}, but the bank has paid or still may`,
    );
  }
}

type Life = Pick<Payment, "amount" | "paidAt" | "chargedBack" | "excess" | "retiredAt" | "hold"> & {
  cases: Pick<PaymentCase, "kind" | "amount" | "outcome">[];
};

function checkLife({ promises }: World, payment: ModelPayment, row: Life): void {
  const inCases = (wanted: string): number =>
    row.cases.reduce(
      (total, { kind, amount, outcome }) => total + (kind === wanted && !outcome ? Number(amount) : 0),
      0,
    );
  const withoutRoom = Math.max(0, reservedOf(payment) - Math.max(0, unreturnedAmountOf(payment)));
  for (const [promise, what, stored, expected] of [
    ["never a guess about money", "amount", row.amount, payment.amount],
    ["never silently", "time of sale", row.paidAt, payment.paidAt],
    ["never silently", "retirement", row.retiredAt !== null, payment.isRetired],
    ["never more than was paid", "chargebacks", row.chargedBack, chargedBackOf(payment)],
    ["never more than was paid", "excess", row.excess, payment.beyond - payment.recovered],
    ["never silently", "open overpayment", inCases("overpaid"), overpaidOf(payment)],
    ["never silently", "refunds without room", inCases("chargeback"), withoutRoom],
  ] as const) {
    promises.check(
      promise,
      Number(stored) === Number(expected),
      `${payment.reference} shows ${Number(stored)} as its ${what}, the model ${Number(expected)}`,
    );
  }
  const disputes = payment.sale.records
    .filter((one) => one === payment || standingRecordOf(one) === payment)
    .flatMap(disputesOf);
  promises.check(
    "never silently",
    disputes.length === 0 || (row.hold === "contradicted" && inCases("contradicted") > 0),
    `the bank has contradicted a refund of ${payment.reference}, which is not held for a person`,
  );
}

/** Compares what the database holds of these payments with the model and the bank. */
export async function comparePayments(world: World, payments: readonly ModelPayment[]): Promise<void> {
  const { desk, promises, bank } = world;
  const rows = await desk.db.read.payment.findMany({
    where: { id: { in: payments.map(({ id }) => id) } },
    select: {
      id: true,
      amount: true,
      paidAt: true,
      chargedBack: true,
      excess: true,
      retiredAt: true,
      hold: true,
      cases: { select: { kind: true, amount: true, outcome: true } },
      refunded: true,
      reserved: true,
      items: { select: { reference: true, refunded: true, reserved: true } },
      refunds: { select: { id: true, status: true } },
    },
  });
  for (const payment of payments) {
    const row = rows.find(({ id }) => id === payment.id);
    const isKept = ({ id, status }: ModelRefund): boolean =>
      row?.refunds.some((stored) => stored.id === id && stored.status === status) ?? false;
    promises.check(
      "never silently",
      row?.refunds.length === payment.refunds.length && payment.refunds.every(isKept),
      `the refunds of ${payment.reference} are not those that were acknowledged and announced`,
    );
    if (row) checkLife(world, payment, row);
    for (const part of row ? [{ ...row, reference: undefined }, ...row.items] : []) {
      const [refunded, reserved] = [refundedOf(payment, part.reference), reservedOf(payment, part.reference)];
      promises.check(
        "never more than was paid",
        leftOf(payment, part.reference) >= 0 &&
          Number(part.refunded) === refunded &&
          Number(part.reserved) === reserved,
        `${part.reference ?? payment.reference} shows ${part.refunded} refunded and ${part.reserved} reserved, ` +
          `the model ${refunded} and ${reserved}, which leaves ${leftOf(payment, part.reference)}`,
      );
    }
    const disputed = disputesOf(payment).reduce(
      (total, refund) => total + (refund.paidLate ? bank.paidFor(refund) : 0),
      0,
    );
    promises.check(
      "never twice",
      bank.paidOn(payment) <=
        refundedOf(payment) +
          reservedOf(payment) +
          payment.beyond +
          payment.passedOn +
          unbookedOf(payment) +
          disputed,
      `the bank paid ${bank.paidOn(payment)} on ${payment.reference}, more than is refunded or reserved`,
    );
  }
}

/** Whether a refund that nobody was answered with follows from something that the model knows. */
function explain({ model }: World, json: RefundJson, { exports, sale, partner }: ModelPayment): boolean {
  const parent = model.refunds.get(json.parentId ?? "");
  if (parent) return json.status === "failed" || parent.paidLate === true;
  // Another partner's refund is not named as the parent.
  const ofRivals = sale.records.flatMap((one) =>
    one.isRetired && one.partner !== partner ? one.refunds : [],
  );
  if (json.source === "outside" && ofRivals.some(({ paidLate }) => paidLate)) return true;
  if (json.source !== "outside" || !exports) return false;
  exports.told -= json.amount;
  return exports.told >= 0;
}

/** Lets the model hear all new events. */
export async function hearEvents(world: World): Promise<void> {
  const { desk, model, promises, read, tally, touched } = world;
  const events = await desk.db.read.refundEvent.findMany({
    where: { seq: { gt: read.event } },
    select: { seq: true, payload: true },
    orderBy: { seq: "asc" },
  });
  if (events.length === 0) return;
  const audit = await desk.db.read.auditEvent.findMany({
    where: { seq: { gt: read.audit } },
    select: { seq: true, refundId: true, data: true },
    orderBy: { seq: "asc" },
  });
  read.event = events.at(-1)?.seq ?? read.event;
  read.audit = audit.at(-1)?.seq ?? read.audit;
  const audited = new Set(
    audit.map((row) => `${row.refundId} ${(JSON.parse(row.data) as { status?: string }).status}`),
  );

  for (const { payload } of events) {
    const json = JSON.parse(payload) as RefundJson;
    const known = model.refunds.get(json.id);
    const refund = known ?? model.admit(json, null);
    const isExplained = known !== undefined || explain(world, json, refund.payment);
    promises.check(
      json.source === "outside" ? "never twice" : "never silently",
      isExplained,
      `nobody asked for ${refund.name}, or paid it`,
    );
    model.hear(refund, json);
    promises.check(
      "never silently",
      audited.has(`${json.id} ${json.status}`),
      `${refund.name} became ${json.status} with no audit event`,
    );
    checkAgainstBank(world, refund, json.source);
    tally.add(`refund became ${json.status}`);
    touched.add(refund.payment);
  }
}

/** Hears what has happened, and compares each payment that it touched. */
export async function catchUp(world: World): Promise<void> {
  await hearEvents(world);
  if (world.touched.size > 0) await comparePayments(world, [...world.touched]);
  world.touched.clear();
}
