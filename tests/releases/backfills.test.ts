import { expect, test } from "vitest";
import { booksOf } from "@/lib/core/outside-refunds/book-steps";
import { planReportedReturns } from "@/lib/core/outside-refunds/plan-reported-returns";
import { verify } from "@/lib/features/verify/verify";
import { chainHash } from "@/lib/platform/audit/chain";
import { rawSql } from "@/tests/support/raw-sql";
import { layOutRelease, openRelease, sampleOf } from "@/tests/support/released-database";

const RELEASE = "0.1.0";
const refundOf = async (place, number) =>
  (await rawSql(place, `SELECT * FROM "Refund" WHERE number = ${number}`))[0];

/** Adds the event with which that release noted a provider's late "paid". */
async function noteFoundPaid(place, number, overpaid) {
  const { id: refundId, paymentId } = await refundOf(place, number);
  const [head] = await rawSql(place, `SELECT seq, hash FROM "AuditHead"`);
  const at = new Date(sampleOf(RELEASE).now);
  const data = JSON.stringify({ evidence: "Seen in the panel", paidAmount: overpaid, overpaid });
  const event = {
    seq: head.seq + 1,
    at,
    type: "refund.found_paid",
    actorType: "system",
    actorId: null,
    actorName: "command line",
    paymentId,
    refundId,
    data,
  };
  const hash = chainHash(head.hash, event);
  const stored = { ...event, hash, at: place.DATABASE_URL ? at.toISOString() : at.getTime() };
  const columns = Object.keys(stored).map((name) => `"${name}"`);
  const values = Object.values(stored).map((value) =>
    typeof value === "string" ? `'${value}'` : String(value),
  );
  await rawSql(place, `INSERT INTO "AuditEvent" (${columns}) VALUES (${values})`);
  await rawSql(place, `UPDATE "AuditHead" SET seq = ${event.seq}, hash = '${hash}'`);
}

test("overpayments that stood only in a timeline become open cases, each once", async () => {
  const place = await layOutRelease(RELEASE);
  // R-10001 is of a fully refunded payment, and R-10019 of one of 100.00 with 10.00 refunded and 20.00 reserved.
  for (const [number, overpaid] of [
    [10001, 50_00],
    [10001, 50_00],
    [10002, 0],
    [10019, 85_00],
  ])
    await noteFoundPaid(place, number, overpaid);
  const { db } = await openRelease(RELEASE, place);

  expect(
    await db.read.paymentCase.findMany({ include: { payment: true }, orderBy: { amount: "desc" } }),
  ).toMatchObject([
    { kind: "overpaid", amount: 50_00n, outcome: null, payment: { reference: "ELK-100001", excess: 50_00n } },
    { kind: "chargeback", amount: 15_00n, outcome: null, payment: { reference: "PAY-1", excess: 85_00n } },
  ]);
  expect((await verify(db)).differences).toEqual([]);
});

test("what an import had recorded as refunded is not booked again by a later list of refunds", async () => {
  const place = await layOutRelease(RELEASE);
  const { id, paymentId, partnerId } = await refundOf(place, 10003);
  await rawSql(place, `UPDATE "Refund" SET source = 'outside' WHERE id = '${id}'`);
  await rawSql(
    place,
    `INSERT INTO "RefundKey" ("partnerId", "key", fingerprint, "refundId") VALUES ('${partnerId}', 'outside:import:${paymentId}', '', '${id}')`,
  );
  const { db } = await openRelease(RELEASE, place);

  expect(await db.read.reportedRefund.findMany()).toMatchObject([
    { paymentId, refundId: id, source: "total", key: "112600", amount: 1126_00n, excess: 0n },
  ]);
  const books = await booksOf(
    { tx: db.read },
    await db.read.payment.findUniqueOrThrow({ where: { id: paymentId } }),
  );
  const lines = [1000_00, 126_00].map((amount) => ({
    type: "refund",
    key: String(amount),
    amount,
    at: "2026-01-01T00:00:00Z",
  }));
  expect(planReportedReturns(books, { source: "sample", lines })).toMatchObject([
    { kind: "counted" },
    { kind: "counted" },
  ]);
});

test("of two payments that share a provider's item id, the later is held as a likely duplicate", async () => {
  const place = await layOutRelease(RELEASE);
  const sharing = `SELECT id FROM "Payment" WHERE reference IN ('ELK-100001', 'ELK-100005', 'GYM-100004')`;
  await rawSql(
    place,
    `UPDATE "Item" SET "providerReference" = 'TX1' WHERE position = 0 AND "paymentId" IN (${sharing})`,
  );
  const { db } = await openRelease(RELEASE, place);

  // The third is of another account.
  expect(await db.read.paymentCase.findMany({ include: { payment: true } })).toMatchObject([
    { kind: "duplicate", outcome: null, payment: { reference: "ELK-100005", hold: "duplicate" } },
  ]);
  expect((await verify(db)).differences).toEqual([]);
});

test("a refund that its provider contradicted holds its payment", async () => {
  const place = await layOutRelease(RELEASE);
  const { id, paymentId, amount } = await refundOf(place, 10009);
  await rawSql(place, `UPDATE "Refund" SET attention = 'mismatch' WHERE id = '${id}'`);
  const { db } = await openRelease(RELEASE, place);

  expect(await db.read.paymentCase.findMany({ include: { payment: true } })).toMatchObject([
    { kind: "contradicted", amount: BigInt(amount), payment: { id: paymentId, hold: "contradicted" } },
  ]);
  expect((await verify(db)).differences).toEqual([]);
});
