import { expect, onTestFinished, test } from "vitest";
import { rejectRefund } from "@/lib/core/approvals/decide-refund";
import { EARLIER_TODAY } from "@/tests/support/open-test-desk";
import { serveProtocols } from "@/tests/support/serve-protocols";
import { ALLOW_LOOPBACK, startReceiver } from "@/tests/support/webhook-receiver";
import { quoteBareNames } from "./serve";

const REVERSE = "POST /v1/transaction/reversed_request";
const XACT_ID = "xk_EAAAAAh7+GR9/sample";

test("the page's example, with its unquoted name, refunds everything", async () => {
  const { t, paynet } = await serveProtocols();
  const payment = await t.addPayment({ reference: XACT_ID });
  expect(await paynet(REVERSE, `{\nxact_id: "${XACT_ID}"\n}`)).toMatchObject({
    status: 200,
    text: '{"object_name":"transaction_reversed_request","message":"Başarılı İşlem","code":0}',
  });
  expect((await t.payment(payment.id)).status).toBe("refunded");
});

test("quoting names leaves the insides of strings alone", () => {
  const quoted = quoteBareNames(Buffer.from('{a: "ş, b: \\", c: {d: 1}", "e": 1, f:2}'));
  expect(JSON.parse(quoted.toString())).toEqual({ a: 'ş, b: ", c: {d: 1}', e: 1, f: 2 });
});

test.each([
  ["TRY", "1000", 10_00n],
  ["TRY", "050", 50n],
  ["TRY", 7, 7n],
  ["TRY", "0", 100_00n],
  ["JPY", "1000", 10n],
  ["KWD", "1000", 10_000n],
])("in %s the amount %j is in hundredths", async (currency, amount, minorUnits) => {
  const { t, paynet, refunds } = await serveProtocols();
  await t.addPayment({ currency });
  expect((await paynet(REVERSE, { xact_id: "PAY-1", amount })).body.code).toBe(0);
  expect(await refunds()).toMatchObject([{ amount: minorUnits }]);
});

test("a mistaken amount never becomes everything", async () => {
  const { t, paynet, refunds } = await serveProtocols();
  await t.addPayment();
  for (const fields of [
    { amount: "" },
    { amount: null },
    { amount: "10.00" },
    { amount: "000" },
    { amout: "1" },
  ]) {
    expect((await paynet(REVERSE, { xact_id: "PAY-1", ...fields })).body).toMatchObject({
      code: 400,
      result_code: 11,
    });
  }
  expect(await refunds()).toEqual([]);
});

test("a part of today's sale and the bank's no are code 1", async () => {
  const { t, refundBy } = await serveProtocols();
  await t.addPayment({ paidAt: EARLIER_TODAY });
  await t.addPayment({ lastFour: "0002" });
  expect(await refundBy("paynet", "PAY-1", 30_00)).toMatchObject({ status: 200, body: { code: 1 } });
  expect((await refundBy("paynet", "PAY-2", 30_00)).body).toMatchObject({
    code: 1,
    message: expect.stringContaining("Declined"),
  });
});

test("succeedUrl hears each verdict under the xact_id that was sent", async () => {
  const receiver = await startReceiver();
  onTestFinished(() => receiver.close());
  const { t, paynet } = await serveProtocols({ environment: ALLOW_LOOPBACK });
  const { id } = await t.addPayment({ amount: 9000_00 });
  const send = async (amount, path) => {
    const { body, headers } = await paynet(REVERSE, { xact_id: id, amount, succeedUrl: receiver.url + path });
    expect(body.code).toBe(0);
    return headers.get("x-refund-id") ?? "";
  };
  const heard = async (path) => JSON.parse((await receiver.waitFor((request) => request.path === path)).body);

  const paid = await send("1000", "/paid");
  expect(await heard("/paid")).toEqual({
    xact_id: id,
    code: "0",
    status: "succeeded",
    message: "İade gerçekleştirildi.",
    refund_id: paid,
    refund_version: 3,
    amount: "1000",
  });
  const refundId = await send("600000", "/rejected");
  await rejectRefund(t.desk, { actor: t.users.finance, refundId, comment: "No" });
  expect(await heard("/rejected")).toMatchObject({ code: "1", status: "rejected", refund_id: refundId });
});

test("a succeedUrl that we may not post to is refused before anything is refunded", async () => {
  const receiver = await startReceiver();
  onTestFinished(() => receiver.close());
  const { t, paynet, refunds } = await serveProtocols();
  await t.addPayment();
  const { status, body } = await paynet(REVERSE, { xact_id: "PAY-1", succeedUrl: receiver.url });
  expect([status, body.message]).toEqual([400, "Geçersiz istek: succeedUrl: Must not be a private address"]);
  expect(await refunds()).toEqual([]);
});
