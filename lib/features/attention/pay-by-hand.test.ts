import { expect, test } from "vitest";
import { resolveAsPaid } from "@/lib/core/outside-refunds/resolve-as-paid";
import { recordManualRefund } from "@/lib/core/refunds/record-manual-refund";
import { pauseAccount, resumeAccount } from "@/lib/features/provider-accounts/pause-account";
import { readRefundView } from "@/lib/features/refund-views/read-refund-view";
import { verify } from "@/lib/features/verify/verify";
import { INSTALLATION_ID } from "@/lib/platform/context/installation";
import { testDesk } from "@/tests/support/test-desk";
import { acceptDispute } from "./accept-dispute";
import { markPaidSinceBackup } from "./check-restore";
import { listAttention } from "./list-attention";
import { readCase } from "./read-case";
import { recordOutsideRefund } from "./record-by-hand";

async function manualDesk() {
  const t = await testDesk();
  const { desk, users } = t;
  const partner = await t.addPartner({ sandbox: false });
  return {
    ...t,
    account: { actor: users.admin, accountId: partner.partner.defaultAccountId },
    by: { actor: users.finance, evidence: "Seen on the statement" },
    async toPay() {
      const payment = (await t.addPayment({ partner })).id;
      const refund = await t.request({ actor: partner.actor, payment, amount: 10_00 });
      await t.worker.drain();
      return refund;
    },
    restore: () =>
      desk.db.write((tx) =>
        tx.installation.update({ where: { id: INSTALLATION_ID }, data: { restoredAt: t.clock.now() } }),
      ),
  };
}

/** Each prepares a refund, and gives the way to enter its bank reference. */
const WAYS = {
  "recording it as paid":
    async (t, { id }) =>
    (fields) =>
      recordManualRefund(t.desk, { ...t.by, refundId: id, ...fields }),
  "settling it as paid":
    async (t, { id }) =>
    (fields) =>
      resolveAsPaid(t.desk, { ...t.by, refundId: id, ...fields }),
  "recording an outside refund":
    async (t, { paymentId }) =>
    (fields) =>
      recordOutsideRefund(t.desk, { ...t.by, payment: paymentId, key: "1", amount: 5_00, ...fields }),
  "naming it as an outside refund's twin":
    async (t, { id, paymentId }) =>
    (fields) =>
      recordOutsideRefund(t.desk, {
        ...t.by,
        payment: paymentId,
        key: "1",
        amount: 10_00,
        twin: id,
        ...fields,
      }),
  async "accepting a provider's late answer"(t, { id }) {
    await recordManualRefund(t.desk, { ...t.by, refundId: id, bankReference: "EFT-0" });
    await t.desk.db.write((tx) => tx.refund.updateMany({ where: { id }, data: { attention: "mismatch" } }));
    return (fields) => acceptDispute(t.desk, { ...t.by, refundId: id, amount: 10_00, ...fields });
  },
  async "checking a restore"(t, { id }) {
    await t.restore();
    return (fields) =>
      markPaidSinceBackup(t.desk, { ...t.by, actor: t.users.admin, refundId: id, ...fields });
  },
};

test.each(Object.keys(WAYS))(
  "a bank reference that another refund has is a question when %s",
  async (way) => {
    const t = await manualDesk();
    const [first, second] = [await t.toPay(), await t.toPay()];
    await recordManualRefund(t.desk, { ...t.by, refundId: first.id, bankReference: "EFT-1" });
    const enter = await WAYS[way](t, second);
    const before = await t.payment(second.paymentId);
    const question = { code: "bank_reference_used", data: { number: `R-${first.number}` } };
    await expect(enter({ bankReference: "eft-1" })).rejects.toMatchObject(question);
    await expect(enter({ bankReference: "EFT-1", sharedReference: "EFT-2" })).rejects.toMatchObject(question);
    expect(await t.payment(second.paymentId)).toEqual(before);

    await enter({ bankReference: "EFT-1", sharedReference: "EFT-1" });
    const { read } = t.desk.db;
    expect(await read.refund.count({ where: { bankReference: "EFT-1", status: "succeeded" } })).toBe(2);
    expect(await read.auditEvent.count({ where: { type: "refund.reference_shared" } })).toBe(1);
    expect((await verify(t.desk.db)).differences).toEqual([]);
  },
);

test("of two people who enter one reference at once, one is asked", async () => {
  const t = await manualDesk();
  const results = await Promise.allSettled(
    [await t.toPay(), await t.toPay()].map(({ id }) =>
      recordManualRefund(t.desk, { ...t.by, refundId: id, bankReference: "EFT-1" }),
    ),
  );
  expect(results.flatMap(({ reason }) => reason?.code ?? [])).toEqual(["bank_reference_used"]);
});

test("an outside refund that is entered again is not asked about its own reference", async () => {
  const t = await manualDesk();
  const enter = await WAYS["recording an outside refund"](t, await t.toPay());
  const { id } = await enter({ bankReference: "EFT-1" });
  expect((await enter({ bankReference: "EFT-1" })).id).toBe(id);
});

async function toldOf({ desk, by: { actor } }, { id }) {
  const { data } = await listAttention(desk, { actor, view: "all", limit: 10 });
  return {
    list: data.find((row) => row.id === id)?.trouble,
    panel: (await readCase(desk, { actor, refundId: id })).trouble,
    page: (await readRefundView(desk, { actor, refund: id })).wait?.reason,
  };
}

test("nobody is told to pay while a manual account is paused, whenever the refund was approved", async () => {
  const t = await manualDesk();
  const earlier = await t.toPay();
  await pauseAccount(t.desk, t.account);
  const later = await t.toPay();
  expect(await toldOf(t, earlier)).toEqual({ list: "paused", panel: "paused", page: "account_paused" });
  expect(await toldOf(t, later)).toEqual({ panel: null, page: "account_paused" });
  await resumeAccount(t.desk, t.account);
  await t.worker.drain();
  for (const refund of [earlier, later])
    expect(await toldOf(t, refund)).toEqual({ list: "manual", panel: "manual" });
});

test("nor after a restore, though money that has left can still be recorded", async () => {
  const t = await manualDesk();
  const refund = await t.toPay();
  await t.restore();
  expect(await toldOf(t, refund)).toEqual({ list: "held", panel: "held" });
  const paid = await recordManualRefund(t.desk, { ...t.by, refundId: refund.id, bankReference: "EFT-1" });
  expect(paid.status).toBe("succeeded");
});
