import { expect, test } from "vitest";
import { HOUR_MS, MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { confirmProposal } from "@/lib/features/attention/decide-proposal";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { changed } from "@/tests/stand-ins/start-stand-in";

async function resolveAsNotPaid(t, { id: refundId }) {
  const evidence = "Not seen in the provider's panel";
  const { id } = await proposeResolution(t.desk, {
    actor: t.users.finance,
    refundId,
    kind: "not_paid",
    evidence,
  });
  await confirmProposal(t.desk, { actor: t.users.secondFinance, proposalId: id });
}

test("polling resolves a refund with no webhook", async () => {
  const { t, provider, sell, send } = await connectedDesk("payporter", {
    settings: { webhookSecret: undefined },
  });
  const refund = await send(await sell(), 30_00);
  provider.finish("paid");
  expect(await provider.callBack()).toBe(401);
  await t.pass(2 * SECOND_MS);
  expect(await t.refund(refund.id)).toMatchObject({ status: "succeeded", authCode: "AUTH987654" });
});

test.each([
  [{ currency: "USD" }, "currency_mismatch"],
  [{ parentPaymentId: "another-sale" }, "reference_mismatch"],
  [{ paymentId: "sale-1", status: "SUCCESS" }, "reference_mismatch"],
])("an answer with %j goes to a person", async (fields, resultCode) => {
  const { provider, sell, send } = await connectedDesk("payporter");
  provider.expect({ answers: changed(fields) });
  expect(await send(await sell(), 30_00)).toMatchObject({ attention: "mismatch", resultCode });
});

test("a lost answer is not looked up, and its webhook resolves it hours later", async () => {
  const { t, provider, sell, send, conclude } = await connectedDesk("payporter");
  provider.expect({ answers: "drop" });
  const refund = await send(await sell(), 30_00);
  await t.pass(5 * HOUR_MS);
  expect(await t.refund(refund.id)).toMatchObject({ status: "unknown", resultCode: "no_look_up" });
  expect(provider.requests.slice(1)).toEqual(provider.orders);
  expect(await conclude(refund)).toMatchObject({
    status: "succeeded",
    providerRefundId: provider.ledger.entries[0].id,
  });
});

test("a webhook that overtakes the answer is asked for again", async () => {
  const { t, provider, sell, ask } = await connectedDesk("payporter");
  let release;
  provider.expect({ does: "pay", waitsFor: new Promise((resolve) => (release = resolve)), answers: "drop" });
  const refund = await ask(await sell(), 30_00);
  await expect.poll(() => provider.orders).toHaveLength(1);
  expect(await provider.callBack()).toBe(409);
  release();
  await t.worker.drain();
  expect(await provider.callBack()).toBe(200);
  expect((await t.refund(refund.id)).status).toBe("succeeded");
});

test("a webhook that fits two lost refunds of one order resolves neither, and is kept for finance", async () => {
  const { t, provider, sell, send, attempts } = await connectedDesk("payporter");
  provider.expect({ does: "pay", answers: "drop" }, { does: "nothing", answers: "drop" });
  const first = await send(await sell(), 30_00);
  const second = await send(await sell({ recorded: { orderId: "order-sale-1" } }), 30_00);
  expect(await provider.callBack()).toBe(200);
  // The webhook also brings their look-ups forward.
  await t.worker.drain();
  for (const refund of [first, second]) {
    expect((await t.refund(refund.id)).status).toBe("unknown");
    const callbacks = (await attempts(refund)).filter(({ kind }) => kind === "callback");
    expect(callbacks).toMatchObject([{ code: "unmatched_webhook" }]);
  }
});

test("a payment that comes after finance resolved it as not paid is flagged", async () => {
  const { t, provider, sell, send, conclude } = await connectedDesk("payporter");
  provider.expect({ answers: "drop" });
  const refund = await send(await sell(), 30_00);
  await resolveAsNotPaid(t, refund);
  expect(await conclude(refund)).toMatchObject({ status: "failed", attention: "mismatch" });
});

test("a webhook that is over five minutes old is refused", async () => {
  const { t, provider, sell, send } = await connectedDesk("payporter");
  await send(await sell(), 30_00);
  const { url, ...webhook } = provider.webhookOf()!;
  await t.pass(5 * MINUTE_MS);
  expect((await fetch(url, { method: "POST", ...webhook })).status).toBe(200);
  await t.pass(1);
  expect((await fetch(url, { method: "POST", ...webhook })).status).toBe(401);
});
