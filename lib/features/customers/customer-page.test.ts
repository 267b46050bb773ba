import { expect, test } from "vitest";
import { approveRefund, rejectRefund } from "@/lib/core/approvals/decide-refund";
import { requestAgain } from "@/lib/core/outside-refunds/request-again";
import { transitionRefund } from "@/lib/core/refunds/transition-refund";
import { statusTokenOf, statusUrlOf } from "@/lib/core/refunds/status-link";
import { splitOffUnpaid } from "@/lib/core/sending/split-refund";
import { openDesk } from "@/lib/entry/start-up/open-desk";
import { confirmProposal } from "@/lib/features/attention/decide-proposal";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { pauseAsCopy } from "@/lib/features/backup/pause-as-copy";
import { MESSAGES } from "@/lib/features/i18n/messages";
import { redact } from "@/lib/features/request-log/redact";
import { keyCheckOf, seal } from "@/lib/platform/context/secrets";
import { runWrite } from "@/lib/platform/context/write-context";
import { WORKER } from "@/lib/platform/permissions/actor";
import { callbackTokenOf } from "@/lib/providers/paynet/connect-callback";
import { reportRefund } from "@/tests/support/money-out";
import { EARLIER_TODAY, type TestDesk } from "@/tests/support/open-test-desk";
import { recordDebtPaid } from "@/lib/features/attention/decide-debt";
import { SAMPLE_LOGO } from "@/tests/support/sample-logo";
import { testDesk } from "@/tests/support/test-desk";
import { describeStage } from "./describe-stage";
import { setLogo } from "./logo";
import { readCustomerPage } from "./read-customer-page";
import { revokeStatusLink } from "./revoke-status-link";

const ENGLISH = { locale: "en", timeZone: "UTC", messages: MESSAGES.en } as const;

const tokenOf = async (t: TestDesk, { id }) => statusTokenOf(t.desk, await t.refund(id));
const pageOf = async (t: TestDesk, refund) => readCustomerPage(t.desk, await tokenOf(t, refund));

async function wordsOf(t: TestDesk, refund) {
  const { title, sentences } = describeStage(await pageOf(t, refund), ENGLISH);
  return [title, ...sentences].join(" ");
}

async function sent(t: TestDesk, payment = {}) {
  const refund = await t.request({ payment: (await t.addPayment(payment)).id, full: true });
  await t.worker.drain();
  return t.refund(refund.id);
}

test("only the exact token opens a page, and the request log does not keep it", async () => {
  const t = await testDesk({ environment: { PUBLIC_URL: "https://refunds.example.com" } });
  const [refund, other] = [await sent(t), await sent(t)];
  const [token, otherToken] = [await tokenOf(t, refund), await tokenOf(t, other)];
  const [shown] = (await t.payment(refund.paymentId)).refunds;
  expect(shown.statusUrl).toBe(`https://refunds.example.com/status/${token}`);
  expect(redact(JSON.stringify(shown), 10_000)).not.toContain(token);
  expect(await readCustomerPage(t.desk, token)).toMatchObject({ stage: "paid", total: 100_00n });

  const mistyped = [...token].map(
    (one, at) => token.slice(0, at) + (one === "A" ? "B" : "A") + token.slice(at + 1),
  );
  const mixed = otherToken.slice(0, 22) + token.slice(22);
  for (const wrong of [...mistyped, mixed, token.slice(0, -1), `${token}A`, refund.id, "", "ş".repeat(43)])
    expect(await readCustomerPage(t.desk, wrong)).toBeNull();
});

test("a process that does not know the installation's address makes up none", async () => {
  const t = await testDesk();
  expect(statusUrlOf(t.desk, await sent(t))).toBeNull();
});

test("revoking ends every link that opens the same page, and is audited", async () => {
  const t = await testDesk();
  const failed = await sent(t, { lastFour: "0002" });
  const repeat = await requestAgain(t.desk, { actor: t.users.support, refundId: failed.id });
  const untouched = await tokenOf(t, await sent(t));
  await expect(
    revokeStatusLink(t.desk, { actor: t.users.viewer, refundId: repeat.id }),
  ).rejects.toMatchObject({
    code: "forbidden",
  });
  for (const { id: refundId } of [repeat, failed]) {
    const old = [await tokenOf(t, failed), await tokenOf(t, repeat)];
    await revokeStatusLink(t.desk, { actor: t.users.support, refundId });
    for (const token of old) expect(await readCustomerPage(t.desk, token)).toBeNull();
    expect(await pageOf(t, repeat)).toMatchObject({ stage: "delayed" });
  }
  expect(await readCustomerPage(t.desk, untouched)).not.toBeNull();
  const where = { type: "refund.link_revoked", refundId: repeat.id, actorId: t.users.support.id };
  expect(await t.desk.db.read.auditEvent.count({ where })).toBe(2);
});

test("links and callback URLs outlive a new encryption key, but not a lost one", async () => {
  const t = await testDesk();
  const token = await tokenOf(t, await sent(t));
  async function reopen(encryptionKey: string) {
    const desk = await openDesk({ settings: { ...t.desk.settings, ENCRYPTION_KEY: encryptionKey } });
    const page = await readCustomerPage(desk, token);
    await desk.db.close();
    return { opens: page !== null, callback: callbackTokenOf(desk, "attempt") };
  }
  const next = { ...t.desk.secrets, encryptionKey: "1".repeat(64) };
  const data = { keyCheck: keyCheckOf(next), sealedLinkKey: seal(next, t.desk.linkKey) };
  await t.desk.db.write((tx) => tx.installation.updateMany({ data }));
  expect(await reopen(next.encryptionKey)).toEqual({
    opens: true,
    callback: callbackTokenOf(t.desk, "attempt"),
  });

  const keyCheck = keyCheckOf({ encryptionKey: "2".repeat(64) });
  await t.desk.db.write((tx) => pauseAsCopy(tx, { now: t.clock.now(), why: "restored", keyCheck }));
  expect(await reopen("2".repeat(64))).toMatchObject({ opens: false });
});

test("a request reads as received, and once rejected as stopped, without the reason", async () => {
  const t = await testDesk();
  const refund = await t.request({ actor: t.users.support, payment: (await t.addPayment()).id, full: true });
  expect(await pageOf(t, refund)).toMatchObject({ stage: "received", isTest: true, lastFour: "4242" });
  await rejectRefund(t.desk, { actor: t.users.finance, refundId: refund.id, comment: "Suspicious" });
  expect(await pageOf(t, refund)).toMatchObject({ stage: "stopped", paid: 0n, confirmations: [] });
  expect(await wordsOf(t, refund)).not.toContain("Suspicious");
});

test("an unknown outcome cannot be told from a refund that the bank is still working on", async () => {
  const t = await testDesk();
  const [unknown, pending] = [await sent(t, { lastFour: "0341" }), await sent(t, { lastFour: "0259" })];
  expect([unknown.status, pending.status]).toEqual(["unknown", "processing"]);
  expect(await pageOf(t, unknown)).toMatchObject({ stage: "on_its_way", paid: 0n, confirmations: [] });
  expect(await wordsOf(t, unknown)).toBe(await wordsOf(t, pending));
  expect(await wordsOf(t, unknown)).not.toMatch(/paid|fail|delay/i);
});

test("a void says that the charge disappears", async () => {
  const t = await testDesk();
  expect(await wordsOf(t, await sent(t, { paidAt: EARLIER_TODAY }))).toMatch(
    /^Your payment has been cancelled The charge will disappear/,
  );
});

test("a paid refund is checked while in doubt, delayed once corrected, and follows its repeats to the end", async () => {
  const t = await testDesk();
  const { support, finance, secondFinance } = t.users;
  const refund = await sent(t);
  const finding = { refundId: refund.id, kind: "correction", evidence: "Returned" } as const;
  const proposal = await proposeResolution(t.desk, { actor: finance, ...finding });
  expect(await pageOf(t, refund)).toMatchObject({ stage: "checking", confirmations: [] });
  await confirmProposal(t.desk, { actor: secondFinance, proposalId: proposal.id });
  expect(await pageOf(t, refund)).toMatchObject({ stage: "delayed", total: 100_00n, confirmations: [] });

  const rejected = await requestAgain(t.desk, { actor: support, refundId: refund.id });
  await rejectRefund(t.desk, { actor: finance, refundId: rejected.id, comment: "Not now" });
  expect(await pageOf(t, rejected)).toMatchObject({ stage: "delayed", total: 100_00n });

  const unlinked = await t.request({ actor: support, payment: refund.paymentId, full: true });
  expect(await pageOf(t, refund)).toMatchObject({ stage: "delayed" });
  await approveRefund(t.desk, { actor: finance, refundId: unlinked.id });
  expect(await pageOf(t, refund)).toMatchObject({ stage: "on_its_way" });
  await t.worker.drain();
  const { bankReference } = await t.refund(unlinked.id);
  expect(await pageOf(t, refund)).toMatchObject({
    stage: "paid",
    paid: 100_00n,
    confirmations: [{ bankReference }],
  });
  expect(await pageOf(t, unlinked)).toEqual(await pageOf(t, refund));
});

test("a failed refund that was paid another way reads as paid", async () => {
  const t = await testDesk();
  const failed = await sent(t, { lastFour: "0002" });
  await reportRefund(t, { id: failed.paymentId }, { amount: 100_00, id: "PANEL-1" });
  expect(await pageOf(t, failed)).toMatchObject({ stage: "paid", total: 100_00n });
});

test("a refund of which the bank paid one item says how much is paid and how much is still owed", async () => {
  const t = await testDesk();
  const items = [
    { reference: "COAT", name: "Sample coat", quantity: 1, amount: 70_00 },
    { reference: "HAT", name: "Sample hat", quantity: 1, amount: 30_00 },
  ];
  const refund = await sent(t, { items, lastFour: "0259" });
  await runWrite(t.desk, WORKER, async (ctx) => {
    const paid = await splitOffUnpaid(ctx, refund, { itemIds: [refund.lines[1].itemId], result: {} });
    const details = { code: null, message: null, method: paid.method, bankReference: null };
    await transitionRefund(ctx, paid, { event: "succeeded", details });
  });
  expect(await wordsOf(t, refund)).toMatch(
    /^Part of your refund has been paid ₺70.00 of ₺100.00 has been paid. ₺30.00 is delayed/,
  );
  expect((await pageOf(t, refund)).confirmations).toMatchObject([
    { amount: 70_00n, lines: [{ item: { name: "Sample coat" } }] },
  ]);
});

test("a logo is an image by its content, of a limited size, and shows for its own partner only", async () => {
  const t = await testDesk();
  const refund = await sent(t);
  const set = (bytes: Buffer | null, partnerId = t.partner.actor.id, actor = t.users.admin) =>
    setLogo(t.desk, { actor, partnerId, logo: bytes?.toString("base64") ?? null });
  await expect(set(Buffer.from("<svg onload='alert(1)'/>"))).rejects.toThrow("PNG, JPEG or WebP");
  await expect(set(Buffer.alloc(0))).rejects.toThrow("PNG, JPEG or WebP");
  await expect(set(Buffer.concat([SAMPLE_LOGO, Buffer.alloc(100_000)]))).rejects.toThrow("100 kB");
  await expect(set(SAMPLE_LOGO, undefined, t.users.finance)).rejects.toMatchObject({ code: "forbidden" });

  await set(SAMPLE_LOGO, (await t.addPartner()).actor.id);
  expect((await pageOf(t, refund)).logo).toBeNull();
  await set(SAMPLE_LOGO);
  expect((await pageOf(t, refund)).logo).toBe(`data:image/png;base64,${SAMPLE_LOGO.toString("base64")}`);
  // An animated PNG has this chunk after its header.
  const animation = Buffer.concat([Buffer.from("\0\0\0\x08acTL"), Buffer.alloc(12)]);
  await set(Buffer.concat([SAMPLE_LOGO.subarray(0, 33), animation, SAMPLE_LOGO.subarray(33)]));
  expect((await pageOf(t, refund)).logo).toMatch(/^data:image\/png;/);
  await set(null);
  expect((await pageOf(t, refund)).logo).toBeNull();
});

test("a debt that was paid another way is not said to go back to the card", async () => {
  const t = await testDesk();
  const { id: payment } = await t.addPayment({ lastFour: "0002" });
  const { id: refundId } = await t.request({ payment, amount: 60_00 });
  await t.worker.drain();
  await recordDebtPaid(t.desk, { actor: t.users.finance, refundId, evidence: "Paid by transfer" });
  expect(await pageOf(t, await t.refund(refundId))).toMatchObject({ stage: "paid", way: "manual" });
});
