import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { hmac } from "@/tests/stand-ins/dialect";
import { MAX_CALLBACK_BYTES } from "./receive-callback";

async function post(url, body, headers = {}) {
  const response = await fetch(url, { method: "POST", body, headers });
  await response.arrayBuffer();
  return response.status;
}

const FIELDS = [
  "type",
  "paymentCode",
  "paymentId",
  "parentPaymentId",
  "orderId",
  "amount",
  "currency",
  "paymentDate",
  "xact_id",
  "code",
  "iyziEventType",
  "token",
];
const oddValue = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.string({ unit: "binary" }),
  fc.constantFrom(
    "\0",
    "\ud800",
    "x".repeat(5000),
    "sale-1",
    "order-sale-1",
    "refund.approved",
    "REFUND",
    1e308,
    -1,
  ),
);
/** Has the fields that a schema asks for, so that it gets past the parser, but never a verdict. */
const nearlyRight = fc
  .dictionary(fc.constantFrom(...FIELDS), oddValue)
  .filter(({ code }) => !["0", "1"].includes(String(code)))
  .map((fields) =>
    JSON.stringify({ status: "SUCCESS", transactionType: "REFUND", type: "refund.approved", ...fields }),
  );
const oddBody = fc.oneof(
  nearlyRight,
  nearlyRight,
  fc.json(),
  fc.string({ unit: "binary" }),
  fc.constantFrom("", "[".repeat(9000), '{"__proto__":{"code":"0"}}', '{"code":"0","code":"1"}'),
);

describe.each(["paytalya", "payporter", "iyzico", "paynet"] as const)("a callback from %s", (name) => {
  async function awaitingCallback() {
    const connected = await connectedDesk(name);
    const { provider, sell, send } = connected;
    provider.expect({ does: "keep_pending", answers: "drop" });
    const payment = await sell();
    return { ...connected, payment, refund: await send(payment, 30_00) };
  }

  test("settles the refund at once, but not when it is forged", async () => {
    const { t, provider, refund } = await awaitingCallback();
    provider.finish("paid");
    const { url, headers, body } = provider.webhookOf()!;
    if (name === "paynet") {
      expect(await post(`${url.slice(0, -64)}${"0".repeat(64)}`, body)).toBe(401);
    } else {
      expect(await post(url, body)).toBe(401);
      expect(await post(url, body.replace("sale-1", "sale-2"), headers)).toBe(401);
    }
    await t.worker.drain();
    expect((await t.refund(refund.id)).status).toBe("unknown");

    expect(await post(url, body, headers)).toBe(200);
    await t.worker.drain();
    expect((await t.refund(refund.id)).status).toBe("succeeded");
  });

  test("with an odd body, signed or not, gives no 500 and changes no balance", async () => {
    const { t, provider, payment, refund } = await awaitingCallback();
    const { url } = provider.webhookOf()!;
    const secret = provider.settings.webhookSecret ?? "";
    const time = String(t.clock.now().getTime());
    const statuses = new Set();
    await fc.assert(
      fc.asyncProperty(oddBody, fc.boolean(), async (body, signed) => {
        const signatures = {
          "x-paytalya-signature": `sha256=${hmac(secret, body)}`,
          "x-request-signature": hmac(secret, `${time}:${body}`),
          "x-request-time": time,
        };
        const status = await post(url, body, signed ? signatures : {});
        statuses.add(status);
        expect(status).toBeLessThan(500);
      }),
      { numRuns: 200 },
    );
    expect(statuses).toContain(400);
    expect(await post(url, " ".repeat(MAX_CALLBACK_BYTES + 1))).toBe(413);
    await t.worker.drain();
    expect((await t.refund(refund.id)).status).toBe("unknown");
    expect(await t.payment(payment.id)).toMatchObject({ refunded: 0, reserved: 30_00 });
  });
});

test("an odd path is refused", async () => {
  const { t, account } = await connectedDesk("paynet");
  const segment = fc.oneof(
    fc.uuid(),
    fc.string({ unit: "binary", minLength: 1 }).map((text) => `x${encodeURIComponent(text)}`),
  );
  const accounts = fc.oneof(fc.constantFrom(account.id, t.partner.partner.defaultAccountId), segment);
  await fc.assert(
    fc.asyncProperty(accounts, fc.option(segment), async (id, token) => {
      const url = `${t.desk.settings.PUBLIC_URL}/api/callbacks/${id}${token ? `/${token}` : ""}`;
      expect(await post(url, '{"code":"0"}')).toBe(id === account.id && token ? 401 : 404);
    }),
  );
});
