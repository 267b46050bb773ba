import { describe, expect, test } from "vitest";
import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { beginCall } from "@/lib/core/sending/begin-call";
import { recordAnswer } from "@/lib/core/sending/record-answer";
import { readQueue } from "@/lib/features/approval-queue/read-queue";
import { acceptDispute } from "@/lib/features/attention/accept-dispute";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { readPaymentCases } from "@/lib/features/attention/read-payment-cases";
import { undoImport } from "@/lib/features/imports/payments/undo-import";
import { paymentNamed } from "@/tests/support/import-file";
import { YESTERDAY } from "@/tests/support/open-test-desk";
import { lifeOf, line, paymentLife } from "@/tests/support/payment-life";
import { processFile } from "@/tests/support/process-file";
import { confirmOpenProposal } from "@/tests/support/statement-file";
import { testDesk } from "@/tests/support/test-desk";
import { recordPayment } from "./record-payments";

const evidence = "Seen in the panel";

async function record(t, fields, actor = t.users.finance) {
  const input = { reference: "NEW", amount: 100_00, currency: "TRY", paidAt: YESTERDAY, ...fields };
  return lifeOf(t, (await recordPayment(t.desk, { actor, partnerId: t.partner.actor.id, input })).id);
}

/** A payment of 100.00 whose refund of 30.00 the provider has declined, and may yet call paid. */
async function declined(fields = {}) {
  const old = await paymentLife({ reference: "OLD", providerReference: "P-1", ...fields });
  const { t, id: paymentId } = old;
  const { id: refundId } = await t.request({ payment: paymentId, amount: 30_00 });
  const { attempt } = await beginCall(t.desk, { refundId, paymentId, worker: "elsewhere 1" });
  const say = (kind, outcome) =>
    recordAnswer(t.desk, { refundId, attemptId: attempt.id, kind, answer: { outcome } });
  await say("send", "declined");
  const finding = { actor: t.users.finance, refundId, evidence };
  return {
    t,
    old,
    finding,
    sayPaid: () => say("callback", "succeeded"),
    accept: () => acceptDispute(t.desk, { ...finding, amount: 30_00 }),
  };
}

const sends = (t) => t.desk.db.read.sandboxEntry.count();

describe("a late 'paid' for a send of an earlier record", () => {
  const item = (reference) => ({ items: [{ ...line(reference, 100_00), providerReference: "TX-1" }] });
  const retire = (old) => old.retire();

  test.each([
    ["its reference", {}, retire, { reference: "OLD" }],
    ["the provider's id", {}, retire, { providerReference: "P-1" }],
    ["an item's id", item("A"), retire, { providerReference: "P-2", ...item("B") }],
    ["its order and amount", { orderId: "O-1" }, retire, { orderId: "O-1" }],
    [
      "an id corrected away",
      {},
      (old) => old.correct({ providerReference: "P-2" }),
      { providerReference: "P-1" },
    ],
  ])("holds the record that has %s, and is booked there once", async (_, first, letGo, second) => {
    const { t, old, finding, sayPaid, accept } = await declined(first);
    await letGo(old);
    const anew = await record(t, second);
    await sayPaid();
    const repeat = await anew.refund(30_00);
    expect([(await anew.read()).hold, await sends(t)]).toEqual(["contradicted", 0]);
    const payment = await t.desk.db.read.payment.findUniqueOrThrow({ where: { id: anew.id } });
    expect(await readPaymentCases(t.desk.db.read, t.users.finance, payment)).toMatchObject([
      { refunds: [{ id: finding.refundId }] },
    ]);
    await anew.expectVerified();

    await accept();
    await sayPaid();
    await accept();
    await t.worker.drain();
    expect(await anew.read()).toMatchObject({ hold: null, refunded: 30_00, refundable: 70_00 });
    expect(await t.refund(repeat)).toMatchObject({ status: "cancelled", resultCode: "already_paid" });
    expect([await sends(t), await old.openCases(), (await old.read()).refunded]).toEqual([0, [], 0]);
    expect(await t.request({ payment: anew.id, amount: 30_00 })).toMatchObject({ approvalsRequired: 1 });
    await anew.expectVerified();
  });

  test("holds a record that is made afterwards, until two people set it aside", async () => {
    const { t, old, finding, sayPaid } = await declined();
    await old.retire();
    await sayPaid();
    const anew = await record(t, { providerReference: "P-1" });
    await anew.refund(30_00);
    expect(await sends(t)).toBe(0);

    await proposeResolution(t.desk, { ...finding, kind: "dismissal" });
    await confirmOpenProposal(t);
    await t.worker.drain();
    expect(await anew.read()).toMatchObject({ hold: null, refunded: 30_00 });
    await anew.expectVerified();
  });

  test("that was booked on the retired record moves to a record that is made afterwards", async () => {
    const { t, old, sayPaid, accept } = await declined();
    await old.retire();
    await sayPaid();
    await accept();
    expect(await old.openCases()).toMatchObject([{ kind: "overpaid" }]);

    const lines = `reference,amount,currency,paid_at,provider_reference,refunded\nNEW,100,TRY,${YESTERDAY},P-1,30`;
    await processFile(t, lines, { kind: "payments", partnerId: t.partner.actor.id });
    await sayPaid();
    await accept();
    const anew = lifeOf(t, (await paymentNamed(t, "NEW")).id);
    expect([(await anew.read()).refunded, await old.openCases()]).toEqual([30_00, []]);
    await anew.expectVerified();
  });

  test("follows the sale through a second retirement, and to a record that is given its id later", async () => {
    const { t, old, sayPaid } = await declined();
    await old.retire();
    await (await record(t, { reference: "OLD", providerReference: null, orderId: "O-2" })).retire();
    const [third, corrected] = [await record(t, { orderId: "O-2" }), await record(t, { reference: "LAST" })];
    await corrected.correct({ providerReference: "P-1" });
    await sayPaid();
    expect([(await third.read()).hold, (await corrected.read()).hold]).toEqual([
      "contradicted",
      "contradicted",
    ]);
    await third.expectVerified();
  });

  test("leaves alone another charge under the same reference", async () => {
    const { t, old, sayPaid, accept } = await declined();
    await old.retire();
    const other = await record(t, { reference: "OLD", providerReference: "P-2" });
    await sayPaid();
    expect((await other.read()).hold).toBeNull();
    await accept();
    expect([(await other.read()).refunded, await old.openCases()]).toMatchObject([0, [{ kind: "overpaid" }]]);
  });
});

describe("a sale that is recorded anew with more to refund", () => {
  const approvalsFor = async ({ t, id }, amount) =>
    (await t.request({ payment: id, amount })).approvalsRequired;

  async function importedAgain(refunded, between = () => Promise.resolve()) {
    const t = await testDesk();
    const given = { kind: "payments", partnerId: t.partner.actor.id };
    const sale = (total) => `reference,amount,currency,paid_at,refunded\nA,100,TRY,${YESTERDAY},${total}`;
    const { id: fileId } = await processFile(t, sale(70), given);
    await between(t);
    await undoImport(t.desk, { actor: t.users.finance, fileId, reason: "Wrong file" });
    await t.worker.drain();
    if (refunded === null) return t;
    await processFile(t, sale(refunded), given);
    return lifeOf(t, (await paymentNamed(t, "A")).id);
  }

  test("needs an approval beyond the old amount, from someone else, who is told why", async () => {
    const old = await paymentLife({ reference: "OLD" });
    const { t } = old;
    await old.retire(t.users.finance);
    const anew = await record(t, { reference: "OLD", amount: 900_00 });
    expect(await approvalsFor(anew, 100_00)).toBe(0);
    const { id: refundId, status } = await t.request({ payment: anew.id, amount: 1 });
    expect(status).toBe("awaiting_approval");

    const { finance, secondFinance } = t.users;
    await expect(approveRefund(t.desk, { actor: finance, refundId })).rejects.toMatchObject({
      code: "own_request",
    });
    expect((await readQueue(t.desk, { actor: finance })).rows).toEqual([]);
    expect((await readQueue(t.desk, { actor: finance, view: "others" })).rows).toMatchObject([
      { actions: { decide: "own_record" } },
    ]);
    expect((await readQueue(t.desk, { actor: secondFinance })).rows).toMatchObject([
      { warnings: [{ kind: "freed", name: finance.name }] },
    ]);
    await approveRefund(t.desk, { actor: secondFinance, refundId });
    await t.worker.drain();
    expect((await anew.read()).refunded).toBe(100_01);
    await anew.expectVerified();
  });

  test("keeps the first record's limit through a second retirement, and has none to keep in another currency", async () => {
    const old = await paymentLife({ reference: "OLD" });
    const { t } = old;
    await old.retire();
    await (await record(t, { reference: "OLD", amount: 900_00, providerReference: "P-9" })).retire();
    expect(await approvalsFor(await record(t, { amount: 900_00, providerReference: "P-9" }), 100_01)).toBe(1);

    await (await record(t, { reference: "YEN", currency: "JPY" })).retire();
    expect(await approvalsFor(await record(t, { reference: "YEN" }), 1)).toBe(1);
  });

  test("by its partner needs none, since a partner may raise its own sale", async () => {
    const old = await paymentLife({ reference: "OLD" });
    await old.retire();
    const anew = await record(old.t, { reference: "OLD", amount: 900_00 }, old.t.partner.actor);
    expect(await approvalsFor(anew, 900_00)).toBe(0);
  });

  test.each([0, 50])(
    "after an undone import, with %i of its 70 refunded, needs one beyond 30",
    async (total) => {
      const anew = await importedAgain(total);
      expect([await approvalsFor(anew, 30_00), await approvalsFor(anew, 1)]).toEqual([0, 1]);
      expect(await anew.openCases()).toEqual([]);
    },
  );

  test("after an undone import needs one for a refund that was still in question", async () => {
    const t = await testDesk();
    const given = { kind: "payments", partnerId: t.partner.actor.id };
    const sale = (status) =>
      `reference,amount,currency,paid_at,Sipariş Durumu,Ödeme Durumu\nA,100,TRY,${YESTERDAY},${status},Ödendi`;
    const { id: fileId } = await processFile(t, sale("İade Edildi"), given);
    expect(await paymentNamed(t, "A")).toMatchObject({ hold: "reported_refund" });
    await undoImport(t.desk, { actor: t.users.finance, fileId, reason: "Wrong file" });
    await t.worker.drain();
    await processFile(t, sale("Teslim Edildi"), given);
    expect(await approvalsFor(lifeOf(t, (await paymentNamed(t, "A")).id), 100_00)).toBe(1);
  });

  test("after an undone import needs none if it comes with the same refunds", async () => {
    const anew = await importedAgain(70);
    expect([await approvalsFor(anew, 30_00), await anew.openCases()]).toEqual([0, []]);
  });

  test("after an undone import needs one also if the partner records it", async () => {
    const t = await importedAgain(null);
    const anew = await record(t, { reference: "A" }, t.partner.actor);
    expect(await t.request({ payment: anew.id, amount: 31_00 })).toMatchObject({
      approvalsRequired: 1,
      freedById: t.users.finance.id,
    });
  });

  test("before the import is undone, as a likely duplicate, needs one too", async () => {
    let twin;
    await importedAgain(null, async (t) => (twin = await record(t, { orderId: "A" })));
    expect([(await twin.read()).hold, await approvalsFor(twin, 31_00)]).toEqual([null, 1]);
  });
});
