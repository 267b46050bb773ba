import { expect, onTestFinished, test } from "vitest";
import { HOUR_MS } from "@/lib/base/calendar/clock";
import { approversOf, listApprovers } from "@/lib/core/approvals/approvers";
import { approveRefund, rejectRefund } from "@/lib/core/approvals/decide-refund";
import { decideRefunds } from "@/lib/core/approvals/decide-refunds";
import { requestAgain } from "@/lib/core/outside-refunds/request-again";
import { readRules } from "@/lib/core/refunds/match-rule";
import { previewRefund } from "@/lib/core/refunds/preview-refund";
import { requestRefund } from "@/lib/core/refunds/request-refund";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { openDesk } from "@/lib/entry/start-up/open-desk";
import { readQueue } from "@/lib/features/approval-queue/read-queue";
import { findMissingTiers } from "@/lib/features/approval-rules/missing-tiers";
import { REFUND_CALLS, protocolClients } from "@/tests/support/call-protocols";
import { preview } from "@/tests/support/process-file";
import { layOutRelease, openRelease } from "@/tests/support/released-database";
import { serveRoutes } from "@/tests/support/serve-routes";
import { testDesk } from "@/tests/support/test-desk";
import { listLimits } from "./list-limits";
import { removeLimit, setLimit } from "./set-limit";

async function limitsDesk({ needsApproval = false } = {}) {
  const t = await testDesk();
  if (!needsApproval) await t.desk.db.write((tx) => tx.approvalRule.updateMany({ data: { approvals: 0 } }));
  return {
    ...t,
    limit: (kind, amount, holder = null, currency = "TRY") =>
      setLimit(t.desk, { actor: t.users.admin, kind, holderId: holder?.id ?? null, currency, amount }),
    /** On a payment of its own. */
    ask: async (actor, amount, sale = {}) =>
      t.request({ actor, payment: (await t.addPayment(sale)).id, amount }),
  };
}

const FREE = { status: "scheduled", passedDailyLimit: null };
const past = (limit) => ({ status: "awaiting_approval", approvalsRequired: 1, passedDailyLimit: limit });

test("past a daily limit a request needs one approval and says why, until the business's midnight", async () => {
  const t = await limitsDesk();
  const { support, finance } = t.users;
  expect(await t.ask(support, 60_00)).toMatchObject(FREE);
  await t.limit("person", 100_00);
  const form = { actor: support, paymentId: (await t.addPayment()).id, amount: 40_01 };
  expect(await previewRefund(t.desk, form)).toMatchObject({
    approvalsRequired: 1,
    passedDailyLimit: 100_00n,
  });
  const over = await t.ask(support, 40_01);
  expect(over).toMatchObject(past(100_00n));
  const [row] = (await readQueue(t.desk, { actor: finance })).rows;
  expect(row.warnings).toContainEqual({ kind: "daily_limit", limit: 100_00n, currency: "TRY" });
  await approveRefund(t.desk, { actor: finance, refundId: over.id });
  expect(await t.ask(support, 40_00)).toMatchObject(FREE);

  t.clock.advance(12 * HOUR_MS - 1);
  expect(await t.ask(support, 1)).toMatchObject(past(100_00n));
  t.clock.advance(1);
  expect(await t.ask(support, 100_00)).toMatchObject(FREE);
});

test("each person, partner, currency and mode has a count of its own, and a named limit beats the one for all", async () => {
  const t = await limitsDesk();
  const { support, finance, secondFinance, admin } = t.users;
  const live = await t.addPartner({ sandbox: false });
  await t.limit("person", 50_00);
  await t.limit("partner", 50_00);
  await t.limit("person", 0, secondFinance);
  await t.limit("person", null, admin);
  for (const [actor, sale] of [
    [support, {}],
    [finance, {}],
    [t.partner.actor, {}],
    [support, { partner: live }],
    [live.actor, { partner: live }],
  ] as const) {
    expect(await t.ask(actor, 50_00, sale)).toMatchObject(FREE);
    expect(await t.ask(actor, 1, sale)).toMatchObject(past(50_00n));
  }
  expect(await t.ask(support, 100_00, { currency: "USD" })).toMatchObject(FREE);
  expect(await t.ask(secondFinance, 1)).toMatchObject(past(0n));
  expect(await t.ask(admin, 100_00)).toMatchObject(FREE);
});

test("a withdrawn or failed refund frees its amount, an unknown one does not, and a repeat counts", async () => {
  const t = await limitsDesk();
  const { support: actor } = t.users;
  await t.limit("person", 50_00);
  await withdrawRefund(t.desk, { actor, refundId: (await t.ask(actor, 50_00)).id });
  const declined = await t.ask(actor, 50_00, { lastFour: "0002" });
  await t.worker.drain();
  const lost = await t.ask(actor, 50_00, { lastFour: "0341" });
  await t.worker.drain();
  expect([declined, lost]).toMatchObject([FREE, FREE]);
  expect((await t.refund(lost.id)).status).toBe("unknown");
  expect(await requestAgain(t.desk, { actor, refundId: declined.id })).toMatchObject(past(50_00n));
});

test("requests that race on different payments, from two nodes and a bulk file, never pass the limit", async () => {
  const t = await limitsDesk();
  const second = await openDesk({ settings: t.desk.settings, clock: t.clock });
  onTestFinished(() => second.db.close());
  await t.limit("person", 50_00);
  await t.limit("partner", 50_00);
  const payments = await Promise.all(Array.from({ length: 16 }, () => t.addPayment()));
  const content = ["reference,amount", ...payments.map(({ reference }) => `${reference},10`)].join("\n");
  const file = await preview(t, content, { kind: "refunds" });
  const race = (actor) =>
    payments.map(({ id: payment }, index) =>
      requestRefund(index % 2 ? second : t.desk, { actor, input: { payment, amount: 10_00n }, keys: [] }),
    );
  await Promise.all([file.confirm(), ...race(t.users.finance), ...race(t.partner.actor)]);

  const refunds = await t.desk.db.read.refund.findMany();
  const free = refunds.filter(({ approvalsRequired }) => approvalsRequired === 0);
  expect(refunds).toHaveLength(48);
  expect(free.filter(({ source }) => source === "api")).toHaveLength(5);
  expect(free.filter(({ source }) => source !== "api")).toHaveLength(5);
});

test("a bulk preview counts the day so far and its own earlier rows, as the run then does", async () => {
  const t = await limitsDesk();
  await t.limit("person", 100_00);
  await t.limit("approver", 40_00, t.users.admin);
  await t.ask(t.users.finance, 20_00);
  for (let count = 0; count < 3; count += 1) await t.addPayment();
  const file = await preview(t, "reference,amount\nPAY-2,50\nPAY-3,50\nPAY-4,30", { kind: "refunds" });
  expect((await file.rows()).map(({ plan }) => plan.passedDailyLimit)).toEqual([
    undefined,
    100_00,
    undefined,
  ]);
  expect((await file.view()).approvers).toMatchObject({ wanted: 1, limited: ["Sample Admin"] });
  await file.confirm();
  const made = await t.desk.db.read.refund.findMany({
    where: { batchId: file.id },
    orderBy: { number: "asc" },
  });
  expect(made.map(({ approvalsRequired }) => approvalsRequired)).toEqual([0, 1, 0]);
});

test("every protocol meets a partner's limit, and those that cannot wait create nothing", async () => {
  const t = await limitsDesk();
  const clients = protocolClients(await serveRoutes(t), t.partner);
  await t.limit("partner", 9_99);
  for (const [protocol, call] of Object.entries(REFUND_CALLS)) {
    const { id: paymentId } = await t.addPayment();
    const { text } = await clients[protocol](...call(paymentId, 10_00));
    const cannotWait = protocol === "iyzico" || protocol === "netahsilat";
    expect(await t.desk.db.read.refund.findMany({ where: { paymentId } }), protocol).toMatchObject(
      cannotWait ? [] : [{ status: "awaiting_approval" }],
    );
    if (protocol === "iyzico") expect(text).toContain("past the daily limit");
  }
});

test("an approval limit bounds the running total, in the queue and in bulk too, and leaves rejecting open", async () => {
  const t = await limitsDesk({ needsApproval: true });
  const { support, finance, secondFinance, admin } = t.users;
  const { id: payment } = await t.addPayment();
  const parts = [];
  for (let count = 0; count < 4; count += 1)
    parts.push(await t.request({ actor: support, payment, amount: 20_00 }));
  const dollars = await t.ask(support, 100_00, { currency: "USD" });
  await t.limit("approver", 40_00);
  await t.limit("approver", 60_00, secondFinance);

  const idsOf = async (view) => (await readQueue(t.desk, { actor: finance, view })).rows.map(({ id }) => id);
  expect(await idsOf("mine")).toEqual([parts[0].id, parts[1].id, dollars.id]);
  const others = await readQueue(t.desk, { actor: finance, view: "others" });
  expect(others.totals.others).toMatchObject([{ count: 2 }]);
  expect(others.rows[0].actions).toMatchObject({
    decide: "allowed",
    aboveLimit: { limit: 40_00n, runningTotal: 60_00n },
  });
  expect(await approversOf(t.desk.db.read, parts[2])).toMatchObject([{ id: secondFinance.id }]);
  expect(await listApprovers(t.desk.db.read, parts[3], 1)).toMatchObject({
    names: [],
    limited: [admin.name, finance.name, secondFinance.name],
  });

  const refundIds = parts.slice(0, 3).map(({ id }) => id);
  const results = await decideRefunds(t.desk, { actor: finance, refundIds, decision: "approved" });
  expect(results.map(({ status, problem }) => status ?? problem.code)).toEqual([
    "scheduled",
    "scheduled",
    "above_approval_limit",
  ]);
  expect((await approveRefund(t.desk, { actor: secondFinance, refundId: parts[2].id })).status).toBe(
    "scheduled",
  );
  const rejection = { actor: finance, refundId: parts[3].id, comment: "Sample reason" };
  expect((await rejectRefund(t.desk, rejection)).status).toBe("rejected");
});

test("a request that waited in release 0.1.0 has a running total for approval limits to bound", async () => {
  const { db } = await openRelease("0.1.0", await layOutRelease("0.1.0"));
  const waiting = await db.read.refund.findMany({
    where: { status: "awaiting_approval" },
    include: { payment: true },
  });
  expect(waiting.length).toBeGreaterThan(0);
  for (const { runningTotal, amount, payment } of waiting) {
    expect(runningTotal).toBeGreaterThanOrEqual(payment.refunded + amount);
    expect(runningTotal).toBeLessThanOrEqual(payment.refunded + payment.reserved);
  }
});

test("only an admin sets limits, wrong input is named, and each change is audited", async () => {
  const t = await limitsDesk();
  const { admin: actor, finance } = t.users;
  const key = { kind: "person", holderId: finance.id, currency: "TRY" } as const;
  await expect(setLimit(t.desk, { actor: finance, ...key, amount: 1 })).rejects.toMatchObject({
    code: "forbidden",
  });
  for (const [wrong, field] of [
    [() => t.limit("person", null), "amount"],
    [() => t.limit("person", -1), "amount"],
    [() => t.limit("person", 1, null, "TRL2"), "currency"],
    [() => t.limit("partner", 1, finance), "holderId"],
  ] as const)
    await expect(wrong()).rejects.toMatchObject({ data: { errors: [{ field }] } });

  await Promise.all([t.limit("person", 10_00, finance), t.limit("partner", 30_00)]);
  await t.limit("person", 20_00, finance);
  expect((await listLimits(t.desk.db.read)).limits).toMatchObject([
    { kind: "partner", holderName: null },
    { holderName: finance.name, amount: 20_00 },
  ]);
  await removeLimit(t.desk, { actor, ...key });
  await expect(removeLimit(t.desk, { actor, ...key })).rejects.toMatchObject({ code: "not_found" });
  const events = await t.desk.db.read.auditEvent.findMany({ orderBy: { seq: "desc" }, take: 2 });
  expect(events.map(({ type, data }) => ({ type, ...JSON.parse(data) }))).toMatchObject([
    { type: "limit.removed", limit: { holderName: finance.name, amount: 20_00 } },
    { type: "limit.set", limit: { amount: 20_00 }, before: { amount: 10_00 } },
  ]);
});

test("a currency lacks a two-approval tier until its largest refunds need two or are blocked", async () => {
  const [tier, ...rest] = await readRules((await testDesk()).desk.db.read);
  const missing = (...rules) => findMissingTiers([tier, ...rules], ["TRY", "USD"]);
  const dollars = { ...tier, currency: "USD" };
  expect(missing(...rest)).toEqual([{ currency: "USD", place: 3 }]);
  expect(missing()).toEqual([{ currency: "USD", place: 2 }]);
  expect(missing(dollars, ...rest)).toEqual([]);
  expect(missing({ ...dollars, approvals: null }, ...rest)).toEqual([]);
  expect(missing(...rest, dollars)).toHaveLength(1);
  expect(missing({ ...dollars, source: "api" }, ...rest)).toHaveLength(1);
  expect(missing({ ...dollars, maxTotal: 90_000_00 }, ...rest)).toHaveLength(1);
});
