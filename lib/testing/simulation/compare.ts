import type { RefundJson } from "@/lib/refunds/refund-json";
import { leftOf, type ModelPayment, type ModelRefund, refundedOf, reservedOf } from "./model";
import type { World } from "./world";

function checkAgainstBank({ bank, promises }: World, refund: ModelRefund, source: string): void {
  const { name, status, amount } = refund;
  const paid = bank.paidFor(refund);
  if (status === "succeeded" && source !== "outside") {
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

/** Compares what the database holds of these payments with the model and the bank. */
export async function comparePayments(world: World, payments: readonly ModelPayment[]): Promise<void> {
  const { desk, promises, bank } = world;
  const rows = await desk.db.read.payment.findMany({
    where: { id: { in: payments.map(({ id }) => id) } },
    select: {
      id: true,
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
    promises.check(
      "never twice",
      bank.paidOn(payment) <= refundedOf(payment) + reservedOf(payment),
      `the bank paid ${bank.paidOn(payment)} on ${payment.reference}, more than is refunded or reserved`,
    );
  }
}

/** Lets the model hear all new events, and then compares each payment that they touch. */
export async function catchUp(world: World): Promise<void> {
  const { desk, model, promises, read, tally } = world;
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

  const touched = new Set<ModelPayment>();
  for (const { payload } of events) {
    const json = JSON.parse(payload) as RefundJson;
    const parent = model.refunds.get(json.parentId ?? "");
    const isExplained = json.status === "failed" ? parent !== undefined : parent?.paidLate === true;
    promises.check(
      "never silently",
      model.refunds.has(json.id) || isExplained,
      `nobody asked for ${json.number}`,
    );
    const refund = model.refunds.get(json.id) ?? model.admit(json, null);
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
  await comparePayments(world, [...touched]);
}
