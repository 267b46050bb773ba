import { expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { fingerprintOf } from "@/lib/base/text/hash";
import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { decideRefunds } from "@/lib/core/approvals/decide-refunds";
import { readQueue } from "@/lib/features/approval-queue/read-queue";
import { readCase } from "@/lib/features/attention/read-case";
import { readRefundView } from "@/lib/features/refund-views/read-refund-view";
import { flushRequestLog } from "@/lib/features/request-log/log-request";
import { verify } from "@/lib/features/verify/verify";
import { apiClient } from "@/tests/support/call-api";
import { EARLIER_TODAY } from "@/tests/support/open-test-desk";
import { outcomesOf, preview, processFile } from "@/tests/support/process-file";
import { OTHER_PAYOUT, PAYOUT } from "@/tests/support/sample-ibans";
import { serveProtocols } from "@/tests/support/serve-protocols";
import { testDesk } from "@/tests/support/test-desk";
import { changePayout } from "./change-payout";
import { checkPayout } from "./payout-doubts";
import { recordManualRefund } from "./record-manual-refund";
import { readPayout } from "./stored-payout";
import { withdrawRefund } from "./withdraw-refund";

const BULK = { kind: "refunds" };
const MIDDLE = /1978.?6457|6016.?1331/;
const textOf = (value) => JSON.stringify(value, (_, one) => (typeof one === "bigint" ? String(one) : one));

async function storedText({ desk: { db } }) {
  const tables = ["refund", "refundPayout", "refundEvent", "auditEvent", "apiRequest", "fileJob", "fileRow"];
  return textOf(await Promise.all(tables.map((name) => db.read[name].findMany())));
}

async function setUp(given?) {
  const t = given ?? (await testDesk());
  const partner = await t.addPartner({ sandbox: false });
  const pay = (fields = {}) => t.addPayment({ partner, customer: { name: "AYSE NUR YILMAZ" }, ...fields });
  const change = (actor, { id }, payoutVersion, payout = OTHER_PAYOUT) =>
    changePayout(t.desk, { actor, refundId: id, payout, payoutVersion });
  return { t, partner, pay, change };
}

test("the API takes a payout once per key, answers masked, and keeps no IBAN in the clear, even a refused one", async () => {
  const served = await serveProtocols();
  const { t, partner, pay } = await setUp(served.t);
  const api = apiClient(served.url, partner.secret);
  const post = (body, key = "one") => api("POST /api/v1/refunds", body, { "idempotency-key": key });
  const body = { payment: (await pay({ amount: 9000_00 })).id, amount: 6000_00 };
  const typed = { ...PAYOUT, iban: "tr33 0006 1005 1978 6457 8413 26" };
  expect(await post({ ...body, payout: typed })).toMatchObject({
    status: 201,
    body: { maskedIban: "TR** **** 1326" },
  });
  expect((await post({ ...body, payout: PAYOUT })).status).toBe(200);
  expect((await post({ ...body, payout: OTHER_PAYOUT })).body.code).toBe("idempotency_conflict");
  expect((await post(body)).body.code).toBe("idempotency_conflict");
  for (const bad of [
    { ...body, payout: { ...PAYOUT, iban: PAYOUT.iban.slice(2) } },
    { ...body, payout: { iban: "Ayşe", holderName: PAYOUT.iban } },
    { ...body, [OTHER_PAYOUT.iban]: true, account: PAYOUT.iban },
    `{"payout": {"iban": "GB29NWBK601613319268`,
    "iban=330006100519786457841326&amount=1",
  ]) {
    expect((await post(bad, "two")).status).toBe(400);
  }
  await flushRequestLog(t.desk);
  expect(await t.desk.db.read.apiRequest.count()).toBe(9);
  expect(await storedText(t)).not.toMatch(MIDDLE);
  expect(await storedText(t)).not.toContain(PAYOUT.holderName);
});

test("a card account refuses a payout, and a request without one has the fingerprint of 0.1.0", async () => {
  const t = await testDesk();
  const { id } = await t.addPayment();
  await expect(t.request({ payment: id, amount: 1, payout: PAYOUT })).rejects.toMatchObject({
    code: "payout_not_supported",
  });
  await t.request({ payment: id, amount: 1, keys: ["a"], payout: null });
  expect((await t.desk.db.read.idempotencyKey.findFirstOrThrow()).fingerprint).toBe(
    fingerprintOf([[id, "TRY", 1n, null, false], null, [null, null, null]]),
  );
});

test("a change voids the approvals, bars whoever made it, and refuses a screen that shows the old IBAN", async () => {
  const { t, pay, change } = await setUp();
  const { desk, users } = t;
  const refund = await t.request({
    actor: users.support,
    payment: (await pay({ amount: 60_000_00 })).id,
    full: true,
    payout: PAYOUT,
  });
  const approve = (actor, payoutVersion) =>
    approveRefund(desk, { actor, refundId: refund.id, payoutVersion });
  const queueOf = async (actor) => (await readQueue(desk, { actor })).rows;
  await approve(users.finance, 0);
  expect(await queueOf(users.finance)).toEqual([]);
  await change(users.admin, refund, 0);
  await expect(change(users.support, refund, 0, PAYOUT)).rejects.toMatchObject({ code: "payout_changed" });
  await change(users.support, refund, 1, { ...OTHER_PAYOUT, holderName: "Ayşe Nur Yılmaz" });

  expect(await queueOf(users.admin)).toEqual([]);
  await expect(approve(users.admin, 2)).rejects.toMatchObject({ code: "own_request" });
  expect(
    await decideRefunds(desk, { actor: users.finance, refundIds: [refund.id], decision: "approved" }),
  ).toMatchObject([{ problem: { code: "payout_changed" } }]);
  expect(await queueOf(users.finance)).toMatchObject([
    {
      approvalsGiven: 0,
      actions: { decide: "allowed" },
      decisions: [{ counts: false }],
      warnings: [{ kind: "payout_changed" }],
    },
  ]);
  expect((await approve(users.finance, 2)).status).toBe("awaiting_approval");
  expect(await approve(users.secondFinance, 2)).toMatchObject({
    status: "scheduled",
    dueAt: refund.dueAt,
    payment: { reserved: 60_000_00n },
  });
  expect((await verify(desk.db)).differences).toEqual([]);
});

test("a refund that waits to be paid goes back for approval, cannot be withdrawn, and is fixed once paid", async () => {
  const { t, partner, pay, change } = await setUp();
  const { desk, users } = t;
  const { id: payment } = await pay();
  const refund = await t.request({ actor: partner.actor, payment, amount: 40_00 });
  const refundId = refund.id;
  for (const [version, payout] of [PAYOUT, OTHER_PAYOUT].entries()) {
    await t.worker.drain();
    expect(await change(users.support, refund, version, payout)).toMatchObject({
      status: "awaiting_approval",
      approvalsRequired: 1,
      attention: null,
    });
    await expect(withdrawRefund(desk, { actor: partner.actor, refundId })).rejects.toMatchObject({
      code: "forbidden",
    });
    await expect(
      t.request({ actor: partner.actor, payment, amount: 40_00, terms: { refuseWhile: ["processing"] } }),
    ).rejects.toMatchObject({ code: "refund_in_progress" });
    expect((await verify(desk.db)).differences).toEqual([]);
    await approveRefund(desk, { actor: users.finance, refundId, payoutVersion: version + 1 });
  }
  await t.worker.drain();
  const record = (payoutVersion) =>
    recordManualRefund(desk, { actor: users.finance, refundId, bankReference: "D-1", payoutVersion });
  await expect(record(1)).rejects.toMatchObject({ code: "payout_changed" });
  await record(2);
  await expect(change(users.support, refund, 2, PAYOUT)).rejects.toMatchObject({
    code: "refund_state_conflict",
  });
  const events = await desk.db.read.refundEvent.findMany({ orderBy: { seq: "asc" } });
  expect(events.map(({ version }) => version)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
  expect(events[2].type).toBe("refund.awaiting_approval");
  expect(await storedText(t)).not.toMatch(MIDDLE);
  expect((await verify(desk.db)).differences).toEqual([]);
});

test("a cancel that gets its IBAN on the next day is still paid", async () => {
  const { t, partner, pay, change } = await setUp();
  const { id: payment } = await pay({ paidAt: EARLIER_TODAY });
  const refund = await t.request({ actor: partner.actor, payment, full: true, terms: { voidOnly: true } });
  await t.worker.drain();
  t.clock.advance(DAY_MS);
  await change(t.users.support, refund, 0);
  await approveRefund(t.desk, { actor: t.users.finance, refundId: refund.id, payoutVersion: 1 });
  await t.worker.drain();
  expect(await t.refund(refund.id)).toMatchObject({ status: "processing", attention: "manual" });
});

test("only finance sees the IBAN whole, and both sides are warned of another holder or customer", async () => {
  const { t, pay } = await setUp();
  const { desk, users } = t;
  const ask = async (fields) =>
    t.request({ actor: users.support, payment: (await pay(fields)).id, full: true, payout: PAYOUT });
  const { id } = await ask({});
  for (const role of ["viewer", "support", "finance", "admin"]) {
    const actor = users[role];
    const shown = [
      await readRefundView(desk, { actor, refund: id }),
      await readCase(desk, { actor, refundId: id }),
    ];
    expect(MIDDLE.test(textOf(shown))).toBe(role === "finance" || role === "admin");
  }
  const check = async (fields) =>
    checkPayout(desk, { actor: users.support, paymentId: (await pay(fields)).id, payout: PAYOUT });
  expect(await check({ amount: 7_00 })).toEqual({ otherHolder: false, usedFor: [] });
  expect(await check({ customer: { name: "Can Demir" } })).toEqual({
    otherHolder: true,
    usedFor: ["R-10001"],
  });
  await ask({ customer: { name: "Can Demir" } });
  const { rows } = await readQueue(desk, { actor: users.finance });
  expect(rows.map(({ warnings }) => warnings.map(({ kind }) => kind))).toEqual([
    ["shared_iban"],
    ["other_holder", "shared_iban"],
  ]);
});

test("a bulk file carries IBANs without storing them in its rows, and never changes one", async () => {
  const { t, pay } = await setUp();
  await pay();
  await pay({ customer: { name: "Can Demir" } });
  const header = "Referans;İade tutarı;IBAN;Hesap sahibi";
  const { iban, holderName } = PAYOUT;
  const lines = [
    `PAY-1;10;${iban};${holderName}`,
    `PAY-2;10;${iban};${holderName}`,
    `PAY-1;11;${iban.slice(2)};${holderName}`,
    `PAY-1;12;${iban};`,
    "PAY-1;13;;",
  ];
  const file = await preview(t, [header, ...lines].join("\n"), BULK);
  expect(await outcomesOf(file)).toEqual(["ready", "ready", "invalid_request", "empty", "ready"]);
  expect((await file.rows())[1].payout).toMatchObject({ otherHolder: true, usedInLine: 2 });
  expect(await storedText(t)).not.toMatch(MIDDLE);
  await file.confirm();
  expect(await readPayout(t.desk.db.read, t.desk.secrets, await t.refund("R-10001"))).toEqual(PAYOUT);
  expect(await t.desk.db.read.fileRow.count({ where: { sealedPayout: { not: null } } })).toBe(0);
  const again = [header, lines[0], `PAY-2;10;${OTHER_PAYOUT.iban};Can Demir`].join("\n");
  expect(await outcomesOf(await processFile(t, again, BULK))).toEqual(["known", "invalid_request"]);
  expect(await storedText(t)).not.toMatch(MIDDLE);
});
