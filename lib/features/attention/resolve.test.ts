import { describe, expect, test } from "vitest";
import { DAY_MS, MINUTE_MS } from "@/lib/base/calendar/clock";
import { resolveAsPaid } from "@/lib/core/outside-refunds/resolve-as-paid";
import { beginCall } from "@/lib/core/sending/begin-call";
import { extendCall } from "@/lib/core/sending/extend-call";
import { recordAnswer } from "@/lib/core/sending/record-answer";
import { recoverSends, WORKER_NAME } from "@/lib/core/sending/recover-sends";
import { verify } from "@/lib/features/verify/verify";
import { testDesk } from "@/tests/support/test-desk";
import { countAttention } from "./count-attention";
import { confirmProposal, declineProposal } from "./decide-proposal";
import { listAttention } from "./list-attention";
import { proposeResolution } from "./propose-resolution";
import { readCase } from "./read-case";
import { retryNow } from "./retry-now";

const evidence = "Seen in the panel";

/** A refund of 60.00 on 100.00, after its send, and what people can do about it. */
async function sent(paymentFields = { lastFour: "0341" }) {
  const t = await testDesk();
  const partner = paymentFields.manual ? await t.addPartner({ sandbox: false }) : t.partner;
  const payment = await t.addPayment({ partner, lastFour: paymentFields.lastFour });
  const { id: refundId } = await t.request({ actor: partner.actor, payment: payment.id, amount: 60_00 });
  await t.worker.drain();
  return { t, ...toolsFor(t, payment, refundId) };
}

function toolsFor(t, payment, refundId) {
  return {
    refundId,
    finding: { actor: t.users.finance, refundId, evidence },
    balance: () => t.payment(payment.id),
    status: async () => (await t.refund(refundId)).status,
    propose: (kind, actor = t.users.finance) =>
      proposeResolution(t.desk, { actor, refundId, kind, evidence }),
    confirm: ({ id }, actor = t.users.secondFinance) => confirmProposal(t.desk, { actor, proposalId: id }),
    answer: async (kind, answer) =>
      recordAnswer(t.desk, { refundId, kind, attemptId: (await t.refund(refundId)).attemptId, answer }),
    actionsOf: async (actor) => (await readCase(t.desk, { actor, refundId })).actions,
  };
}

describe("settling as paid", () => {
  test("needs finance and evidence, and keeps the evidence", async () => {
    const { t, finding, balance, refundId } = await sent();
    await expect(resolveAsPaid(t.desk, { ...finding, actor: t.users.support })).rejects.toMatchObject({
      code: "forbidden",
    });
    await expect(resolveAsPaid(t.desk, { ...finding, evidence: " " })).rejects.toMatchObject({
      code: "invalid_request",
    });

    const paid = await resolveAsPaid(t.desk, { ...finding, bankReference: "B-1" });
    expect(paid).toMatchObject({
      status: "succeeded",
      attention: null,
      bankReference: "B-1",
      resultCode: null,
    });
    expect(await balance()).toMatchObject({ refunded: 60_00, reserved: 0 });
    const event = await t.desk.db.read.auditEvent.findFirst({
      where: { refundId, type: "refund.succeeded" },
    });
    expect(event).toMatchObject({ actorName: "Sample Finance", data: expect.stringContaining(evidence) });
    await expect(resolveAsPaid(t.desk, finding)).rejects.toMatchObject({ code: "refund_state_conflict" });
    expect((await verify(t.desk.db)).differences).toEqual([]);
  });
});

describe("settling as not paid", () => {
  test("frees the amount only when a second person in finance confirms", async () => {
    const { t, propose, confirm, balance } = await sent({ lastFour: "0127" });
    const [proposal, twin] = await Promise.all([propose("not_paid"), propose("not_paid")]);
    expect(twin.id).toBe(proposal.id);
    await expect(propose("not_paid", t.users.admin)).rejects.toMatchObject({ code: "changed_meanwhile" });
    await expect(confirm(proposal, t.users.finance)).rejects.toMatchObject({ code: "own_request" });
    await expect(confirm(proposal, t.users.support)).rejects.toMatchObject({ code: "forbidden" });
    expect(await balance()).toMatchObject({ reserved: 60_00 });

    const results = await Promise.allSettled([confirm(proposal), confirm(proposal, t.users.admin)]);
    expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
    expect(await balance()).toMatchObject({ reserved: 0, refundable: 100_00 });
    expect(await countAttention(t.desk.db.read)).toBe(1); // It is now owed.
  });

  test("ends a manual refund that will not be paid", async () => {
    const { propose, confirm, status } = await sent({ manual: true });
    await confirm(await propose("not_paid"));
    expect(await status()).toBe("failed");
  });

  test("is not possible while the provider is working on the refund", async () => {
    const { propose } = await sent({ lastFour: "0259" });
    await expect(propose("not_paid")).rejects.toMatchObject({ code: "refund_state_conflict" });
  });

  test("a declined proposal changes nothing and cannot be confirmed", async () => {
    const { t, propose, confirm, status } = await sent();
    const proposal = await propose("not_paid");
    await declineProposal(t.desk, { actor: t.users.admin, proposalId: proposal.id, comment: "It is there" });
    await expect(confirm(proposal)).rejects.toMatchObject({ code: "changed_meanwhile" });
    expect(await status()).toBe("unknown");
  });

  test.each([
    ["succeeded", "succeeded"],
    ["pending", "unknown"],
    ["mismatch", "unknown"],
  ])("a proposal is void once the provider answers %s", async (outcome, after) => {
    const { propose, confirm, answer, status } = await sent();
    const proposal = await propose("not_paid");
    await answer("look_up", { outcome });
    await expect(confirm(proposal)).rejects.toMatchObject({ code: "changed_meanwhile" });
    expect(await status()).toBe(after);
  });

  test("a proposal outlasts look-ups that tell nothing", async () => {
    const { t, propose, confirm, status } = await sent();
    const proposal = await propose("not_paid");
    await t.pass(DAY_MS);
    await confirm(proposal);
    expect(await status()).toBe("failed");
  });
});

describe("a send whose worker died", () => {
  async function interrupted(notesOf) {
    const t = await testDesk();
    const items = [10_00, 20_00, 70_00].map((amount) => ({
      reference: `I-${amount}`,
      name: "Item",
      quantity: 1,
      amount,
    }));
    const payment = await t.addPayment({ items });
    const { id: refundId } = await t.request({ payment: payment.id, full: true });
    const call = await beginCall(t.desk, { refundId, paymentId: payment.id, worker: WORKER_NAME });
    if (notesOf) await extendCall(t.desk, call, { notes: notesOf(payment.items.map(({ id }) => id)) });
    await recoverSends(t.desk);
    return { t, call, ...toolsFor(t, payment, refundId) };
  }

  test("cannot be resolved while its request may be on its way", async () => {
    const { t, finding, propose, confirm, status } = await interrupted();
    await expect(propose("not_paid")).rejects.toMatchObject({ code: "refund_in_progress" });
    await expect(resolveAsPaid(t.desk, finding)).rejects.toMatchObject({ code: "refund_in_progress" });
    t.clock.advance(MINUTE_MS);
    await confirm(await propose("not_paid"));
    expect(await status()).toBe("failed");
  });

  test("is not failed by a look-up that began while its request may have been on its way", async () => {
    const { t, call, refundId, status } = await interrupted();
    t.clock.advance(MINUTE_MS / 2);
    const startedAt = t.clock.now();
    t.clock.advance(MINUTE_MS / 2);
    const answer = { outcome: "not_sent" };
    await recordAnswer(t.desk, { refundId, kind: "look_up", attemptId: call.attempt.id, startedAt, answer });
    expect(await status()).toBe("unknown");
  });

  const secondInDoubt = ([first, second]) => ({ paidItemIds: [first], openItemId: second });

  test("item by item, paid means the paid lines and the one in doubt", async () => {
    const { t, finding, balance } = await interrupted(secondInDoubt);
    t.clock.advance(MINUTE_MS);
    expect((await readCase(t.desk, finding)).doubt).toMatchObject({
      open: { amount: 20_00n },
      paid: [{ amount: 10_00n }],
    });
    await resolveAsPaid(t.desk, finding);
    expect(await balance()).toMatchObject({ refunded: 30_00, reserved: 0 });
  });

  test("item by item, not paid keeps the lines that were paid", async () => {
    const { t, propose, confirm, balance } = await interrupted(secondInDoubt);
    t.clock.advance(MINUTE_MS);
    await confirm(await propose("not_paid"));
    expect(await balance()).toMatchObject({ refunded: 10_00, reserved: 0 });
  });
});

test("a correction waits in the list and the count until a second person confirms it", async () => {
  const { t, propose, confirm, balance, refundId } = await sent({ lastFour: "4242" });
  const list = (view) => listAttention(t.desk, { actor: t.users.finance, view, limit: 50 });
  expect(await countAttention(t.desk.db.read)).toBe(0);
  const proposal = await propose("correction");
  expect(await countAttention(t.desk.db.read)).toBe(1);
  for (const view of ["all", "proposed"]) {
    expect(await list(view)).toMatchObject({
      data: [{ id: refundId, proposed: true }],
      counts: { all: 1, proposed: 1 },
    });
  }
  await confirm(proposal);
  expect(await balance()).toMatchObject({ status: "captured", refundable: 100_00 });
  expect([await countAttention(t.desk.db.read), (await list("all")).data]).toMatchObject([
    1,
    [{ trouble: "owed", proposed: false }],
  ]);
  expect((await verify(t.desk.db)).differences).toEqual([]);
});

test("the list pages through flagged refunds and corrections in one order", async () => {
  const t = await testDesk();
  const ids = [];
  for (const lastFour of ["0341", "4242", "0341", "4242", "4242"]) {
    ids.push((await t.request({ payment: (await t.addPayment({ lastFour })).id, amount: 1_00 })).id);
  }
  await t.worker.drain();
  const actor = t.users.finance;
  for (const refundId of [ids[1], ids[3]])
    await proposeResolution(t.desk, { actor, refundId, kind: "correction", evidence });
  const first = await listAttention(t.desk, { actor, view: "all", limit: 3 });
  const second = await listAttention(t.desk, { actor, view: "all", limit: 3, cursor: first.nextCursor });
  expect([...first.data, ...second.data].map(({ id }) => id)).toEqual(ids.slice(0, 4));
  expect([first.counts.all, first.counts.unknown, second.nextCursor]).toEqual([4, 2, null]);
});

test("looking up again asks the provider now, and never sends", async () => {
  const { t, finding, status, refundId } = await sent({ lastFour: "0119" });
  await retryNow(t.desk, finding);
  await t.worker.drain();
  expect(await status()).toBe("succeeded");
  expect(await t.desk.db.read.attempt.count({ where: { refundId, kind: "send" } })).toBe(1);
  await expect(retryNow(t.desk, finding)).rejects.toMatchObject({ code: "refund_state_conflict" });
});

test("actions and transcripts follow the role", async () => {
  const { t, answer, actionsOf, refundId } = await sent();
  await answer("look_up", { outcome: "unknown", transcript: [{ request: "GET /refund", response: "502" }] });
  expect(await actionsOf(t.users.finance)).toEqual(["look_up", "paid", "not_paid"]);
  expect(await actionsOf(t.users.support)).toEqual([]);
  const transcriptFor = async (actor) =>
    (await readCase(t.desk, { actor, refundId })).attempts.latest[0].transcript;
  expect([(await transcriptFor(t.users.support)).length, await transcriptFor(t.users.viewer)]).toEqual([
    1,
    [],
  ]);
});
