import { expect, test } from "vitest";
import { SECOND_MS } from "@/lib/base/calendar/clock";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { hmac } from "@/tests/stand-ins/dialect";
import { changed } from "@/tests/stand-ins/start-stand-in";
import { EARLIER_TODAY } from "@/tests/support/open-test-desk";

const netahsilat = (errorCode, errorMessage = "Hata") =>
  changed({ data: { transactionStatusId: 2, isSuccess: false, errorCode, errorMessage } });
const iyzico = (errorCode) => changed({ errorCode, errorMessage: "Hata", errorGroup: undefined });

test.each([
  ["iyzico", ["10228", "10241", "10242", "77777"].map(iyzico)],
  ["paytalya", [changed({ error: { code: "bank_error" } }, 422)]],
  ["payporter", [changed({ message: "Busy" }, 409), changed({ message: "No", code: "E77" }, 400)]],
  ["paynet", [changed({ code: 77, message: "Hata" })]],
  ["netahsilat", [netahsilat("E77"), netahsilat(null), netahsilat("E77", "Gün sonu hatası")]],
] as const)("a code that is not on %s's list frees nothing", async (name, refusals) => {
  const { t, provider, sell, send } = await connectedDesk(name);
  for (const answers of refusals) {
    const payment = await sell();
    provider.expect({ does: "nothing", answers });
    expect((await send(payment, 30_00)).status).toBe("unknown");
    expect((await t.payment(payment.id)).reserved).toBe(30_00);
  }
});

test.each(["answer", "poll", "webhook"])(
  "PayPorter's FAILED in its %s is sorted by its code",
  async (way) => {
    const { t, provider, sell, send } = await connectedDesk("payporter");
    for (const [resultCode, resultMessage, status] of [
      ["68", "Failed", "unknown"],
      ["91", "Failed", "unknown"],
      ["96", "Failed", "unknown"],
      ["FAILED", "Bank timeout", "unknown"],
      ["E77", "Failed", "unknown"],
      ["05", "Do not honour", "failed"],
    ]) {
      const failure = { status: "FAILED", resultCode, resultMessage };
      provider.expect(way === "answer" ? { answers: changed(failure) } : {});
      const refund = await send(await sell(), 30_00);
      const webhook = provider.webhookOf()!;
      const body = JSON.stringify({ ...JSON.parse(webhook.body), ...failure });
      if (way === "poll") {
        provider.intercept = ({ path }, response) =>
          path.endsWith(refund.providerRefundId!) && Boolean(response.end(body));
        await t.pass(2 * SECOND_MS);
      } else if (way === "webhook") {
        const signed = `${webhook.headers["x-request-time"]}:${body}`;
        const headers = {
          ...webhook.headers,
          "x-request-signature": hmac(provider.settings.webhookSecret, signed),
        };
        expect((await fetch(webhook.url, { method: "POST", headers, body })).status).toBe(200);
      }
      expect(await t.refund(refund.id)).toMatchObject({ status, resultCode });
    }
  },
);

test("Paytalya's declined with a bank's time-out code frees nothing", async () => {
  const { t, provider, sell, send } = await connectedDesk("paytalya");
  provider.expect({ does: "keep_pending" });
  const refund = await send(await sell({ paidAt: EARLIER_TODAY }), 100_00);
  provider.intercept = (_, response) =>
    Boolean(response.end(JSON.stringify({ status: "declined", amount: 100_00, procReturnCode: "91" })));
  await t.pass(2 * SECOND_MS);
  expect(await t.refund(refund.id)).toMatchObject({ status: "unknown", resultCode: "91" });
});

test("Paynet's callback with a time-out or a new code frees nothing, and disputes a paid refund", async () => {
  const { t, provider, sell, send } = await connectedDesk("paynet");
  for (const [bodies, expected] of [
    [[{ code: "1", message: "Zaman aşımı" }], { status: "unknown" }],
    [[{ code: "2" }], { status: "unknown" }],
    [[{ code: "0" }, { code: "2" }], { status: "succeeded", attention: "mismatch" }],
  ] as const) {
    const refund = await send(await sell(), 30_00);
    const url = provider.ledger.entries.at(-1)!.callbackUrl!;
    for (const body of bodies)
      expect((await fetch(url, { method: "POST", body: JSON.stringify(body) })).status).toBe(200);
    expect(await t.refund(refund.id)).toMatchObject(expected);
  }
});
