import { describe, expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { closeNotice } from "@/lib/features/attention/close-notice";
import { countAttention } from "@/lib/features/attention/count-attention";
import { listAttention } from "@/lib/features/attention/list-attention";
import { recordOutsideRefund } from "@/lib/features/attention/record-by-hand";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { lifeOf } from "@/tests/support/payment-life";

const record = (t, { id }, amount) =>
  recordOutsideRefund(t.desk, {
    actor: t.users.finance,
    twin: "none",
    payment: id,
    amount,
    key: "panel",
    evidence: "Seen in the panel",
  });

test("iyzico's own retry of a refund that we hold as failed is looked up once, and calls a person", async () => {
  const { t, provider, sell, send, attempts } = await connectedDesk("iyzico");
  provider.expect({ does: "decline" });
  const refund = await send(await sell(), 30_00);
  provider.ledger.entries[0].status = "paid";
  expect([await provider.callBack(), await provider.callBack()]).toEqual([200, 200]);
  await t.worker.drain();
  await t.pass(DAY_MS);
  expect(await t.refund(refund.id)).toMatchObject({
    status: "failed",
    attention: "mismatch",
    nextActionAt: null,
  });
  expect((await attempts(refund)).slice(1)).toMatchObject([
    { kind: "callback", code: "REFUND_RETRY_SUCCESS" },
    { kind: "look_up", outcome: "succeeded" },
  ]);
});

describe.each(["paytalya", "payporter", "iyzico"] as const)("a signed notice from %s", (name) => {
  async function refundedInPanel() {
    const connected = await connectedDesk(name);
    const payment = await connected.sell();
    connected.provider.ledger.enter({ saleId: "sale-1", amount: 10_00 }, "paid");
    return { ...connected, payment, life: lifeOf(connected.t, payment.id) };
  }

  test("of a refund that we lack holds the payment, once, until that is recorded", async () => {
    const { t, provider, payment, life, send, conclude } = await refundedInPanel();
    await Promise.all([provider.callBack(), provider.callBack()]);
    const refund = await send(payment, 30_00);
    expect([await life.openCases(), provider.orders]).toMatchObject([[{ kind: "provider_notice" }], []]);
    await record(t, payment, 10_00);
    await provider.callBack(provider.ledger.entries[0]);
    await t.worker.drain();
    expect((await conclude(refund)).status).toBe("succeeded");
    expect(await life.openCases()).toEqual([]);
    await life.expectVerified();
  });

  test("is set aside only by two people, and its payment cannot be retired", async () => {
    const { provider, life, partner } = await refundedInPanel();
    await provider.callBack();
    await expect(life.retire(partner.actor)).rejects.toMatchObject({ code: "payment_has_refunds" });
    await life.answer("overruled");
    expect((await life.read()).hold).toBe("provider_notice");
    await life.confirm();
    await provider.callBack();
    expect((await life.read()).hold).toBeNull();
  });

  test("of a refund that is recorded, or that failed in the panel, calls nobody", async () => {
    const { t, provider, payment, sell } = await refundedInPanel();
    await record(t, payment, 10_00);
    await provider.callBack();
    await sell();
    provider.ledger.enter({ saleId: "sale-2", amount: 10_00 }, "declined");
    await provider.callBack();
    expect(await countAttention(t.desk.db.read)).toBe(0);
  });

  test("that denies a paid refund calls a person", async () => {
    const { t, provider, sell, send, conclude } = await connectedDesk(name);
    await conclude(await send(await sell(), 30_00));
    expect(await countAttention(t.desk.db.read)).toBe(0);
    provider.ledger.entries[0].status = "declined";
    await provider.callBack();
    expect(await countAttention(t.desk.db.read)).toBe(1);
  });

  test.each(["recorded", "corrected"])("that comes before its sale is %s holds it then", async (way) => {
    const { t, provider, partner } = await connectedDesk(name);
    provider.addSale({ id: "early", amount: 50_00, paidAt: new Date(0) });
    provider.ledger.enter({ saleId: "early", amount: 10_00 }, "paid");
    await provider.callBack();
    const ids = { providerReference: "early", orderId: "order-early" };
    const onOtherAccount = await t.addPayment(ids);
    const payment = await t.addPayment({ partner, amount: 50_00, ...(way === "recorded" && ids) });
    const life = lifeOf(t, payment.id);
    if (way === "corrected") await life.correct(ids, partner.actor);

    expect([(await life.read()).hold, onOtherAccount.hold]).toEqual(["provider_notice", null]);
    expect(await countAttention(t.desk.db.read)).toBe(1);
    await record(t, payment, 10_00);
    expect(await countAttention(t.desk.db.read)).toBe(0);
    await life.expectVerified();
  });

  test("about a sale that we lack needs attention until finance closes it", async () => {
    const { t, provider } = await connectedDesk(name);
    provider.addSale({ id: "elsewhere", amount: 50_00, paidAt: new Date(0) });
    provider.ledger.enter({ saleId: "elsewhere", amount: 10_00 }, "paid");
    await provider.callBack();
    const list = () => listAttention(t.desk, { actor: t.users.finance, view: "all", limit: 50 });
    const { notices, counts } = await list();
    expect([notices, counts.all]).toMatchObject([[{ reference: expect.stringContaining("elsewhere") }], 1]);
    const input = { noticeId: notices[0].id, evidence: "A sale of another shop" };
    await expect(closeNotice(t.desk, { actor: t.users.support, ...input })).rejects.toMatchObject({
      code: "forbidden",
    });
    await closeNotice(t.desk, { actor: t.users.finance, ...input });
    await provider.callBack();
    expect([(await list()).notices, await countAttention(t.desk.db.read)]).toEqual([[], 0]);
  });
});
