import { expect, test } from "vitest";
import { SECOND_MS } from "@/lib/base/calendar/clock";
import { connect, connectedDesk } from "@/tests/stand-ins/connected-desk";
import { changed } from "@/tests/stand-ins/start-stand-in";

const post = async (url, body) => (await fetch(url, { method: "POST", body: JSON.stringify(body) })).status;

test("code 0 is acceptance, and neither it nor a row in Paynet's list pays", async () => {
  const { t, provider, sell, send } = await connectedDesk("paynet");
  const payment = await sell();
  provider.addSale({ id: "other", amount: 1000, paidAt: new Date(0) });
  for (let count = 0; count < 250; count += 1) provider.ledger.enter({ saleId: "other", amount: 1 }, "paid");
  provider.expect({ does: "pay" });
  const refund = await send(payment, 30_00);
  expect(refund).toMatchObject({ status: "processing", resultCode: "0" });
  await t.pass(2 * SECOND_MS);
  expect(await t.refund(refund.id)).toMatchObject({
    status: "processing",
    resultMessage: expect.stringMatching(/: 1\.$/),
  });
});

test("each result code is sorted", async () => {
  const { provider, sell, send } = await connectedDesk("paynet");
  const statuses = {
    1: "failed",
    2: "scheduled",
    5: "unknown",
    7: "scheduled",
    8: "unknown",
    10: "unknown",
    11: "failed",
    100: "unknown",
    77: "unknown",
  };
  for (const [code, status] of Object.entries(statuses)) {
    provider.expect({ does: "nothing", answers: changed({ code, message: "Hata" }) });
    expect(await send(await sell(), 30_00)).toMatchObject({ status, resultCode: code });
  }
});

test("a callback URL speaks only for its own attempt and account", async () => {
  const { t, provider, account, sell, send } = await connectedDesk("paynet");
  const other = await connect(t, "paynet");
  const [first, second] = [await send(await sell(), 30_00), await send(await sell(), 30_00)];
  const url = provider.ledger.entries[0].callbackUrl!;
  expect(await post(url.replace(first.attemptId!, second.attemptId!), { code: "0" })).toBe(401);
  expect(await post(url.replace(account.id, other.account.id), { code: "0" })).toBe(401);
  expect(await post(url.slice(0, url.lastIndexOf("/")), { code: "0" })).toBe(404);
  expect(await post(url, { message: "No code" })).toBe(400);
  expect(await post(url, { code: 0, xact_id: "sale-2" })).toBe(200);
  expect([(await t.refund(first.id)).status, (await t.refund(second.id)).status]).toEqual([
    "succeeded",
    "processing",
  ]);
});

test.each([
  ["0", "1", "succeeded"],
  ["1", "0", "failed"],
])("code %s and then code %s: the first stands, and a person is called", async (first, second, status) => {
  const { t, provider, sell, send, attempts } = await connectedDesk("paynet");
  const refund = await send(await sell(), 30_00);
  for (const code of [first, first, second, second])
    await post(provider.ledger.entries[0].callbackUrl, { code });
  expect(await t.refund(refund.id)).toMatchObject({ status, attention: "mismatch" });
  expect((await attempts(refund)).map(({ kind }) => kind)).toEqual(["send", "callback", "callback"]);
});

test("a callback that names another amount goes to a person", async () => {
  const { t, provider, sell, send } = await connectedDesk("paynet");
  const refund = await send(await sell(), 30_00);
  await post(provider.ledger.entries[0].callbackUrl, { code: "0", amount: "2000" });
  expect(await t.refund(refund.id)).toMatchObject({ status: "unknown", attention: "mismatch" });
});

test("nothing is sent while there is no address for the verdict", async () => {
  const { t, provider, sell, send } = await connectedDesk("paynet");
  t.desk.settings.PUBLIC_URL = undefined;
  const refund = await send(await sell(), 30_00);
  expect(refund).toMatchObject({
    attention: "not_sent",
    resultMessage: expect.stringContaining("PUBLIC_URL"),
  });
  expect(provider.orders).toEqual([]);
});
