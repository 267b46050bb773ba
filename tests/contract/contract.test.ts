import { describe, expect, test } from "vitest";
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { askProvider } from "@/lib/core/sending/ask-provider";
import { LEASE_MS } from "@/lib/core/sending/schedule";
import { verify } from "@/lib/features/verify/verify";
import { CONNECTORS } from "@/lib/providers/registry";
import { ANSWER_TIMEOUT_MS, MAX_ANSWER_BYTES } from "@/lib/providers/shared/http/send-request";
import { testConnection } from "@/lib/providers/shared/test-connection";
import { connect, connectedDesk } from "@/tests/stand-ins/connected-desk";
import { CARD_HOLDER } from "@/tests/stand-ins/dialect";
import { PROVIDERS } from "@/tests/stand-ins/start-stand-in";
import { DAY_END, EARLIER_TODAY } from "@/tests/support/open-test-desk";

const never = new Promise(() => {});

/** Lets every look-up of the schedule happen. */
async function exhaustLookUps(t, refund) {
  for (let now = await t.refund(refund.id); now.nextActionAt; now = await t.refund(refund.id))
    await t.pass(now.nextActionAt.getTime() - t.clock.now().getTime());
  return t.refund(refund.id);
}

describe.each(PROVIDERS)("%s", (name) => {
  const wrongKeys = { apiKey: "wrong-api-key", secretKey: "wrong-secret-key" };

  describe("pays", () => {
    test("explicit amounts: 30.00 of yesterday's 76.00, then the rest", async () => {
      const { t, provider, sell, send, conclude, partner } = await connectedDesk(name);
      const payment = await sell({ amount: 76_00 });
      expect(await conclude(await send(payment, 30_00))).toMatchObject({
        status: "succeeded",
        method: "credit",
      });
      const rest = await t.request({ actor: partner.actor, payment: payment.id, full: true });
      await t.worker.drain();
      await conclude(rest);

      expect(provider.ledger.payouts()).toEqual([30_00, 46_00]);
      expect(provider.orders[1].text).toMatch(/"(amount|price)":"?46(00|\.00?)\b/);
      expect(await t.payment(payment.id)).toMatchObject({ status: "refunded", refunded: 76_00, reserved: 0 });
      expect((await verify(t.desk.db)).differences).toEqual([]);
    });

    test("to the kuruş: 25.00, then 0.99", async () => {
      const { t, provider, sell, send, conclude } = await connectedDesk(name);
      const payment = await sell({ amount: 25_99 });
      await conclude(await send(payment, 25_00));
      await conclude(await send(payment, 99));
      expect(provider.ledger.payouts()).toEqual([25_00, 99]);
      expect((await t.payment(payment.id)).status).toBe("refunded");
    });

    test("all of today's sale as a void", async () => {
      const { t, provider, sell, send, conclude } = await connectedDesk(name);
      const payment = await sell({ paidAt: EARLIER_TODAY });
      expect(await conclude(await send(payment, 100_00))).toMatchObject({
        status: "succeeded",
        method: "void",
      });
      expect(provider.ledger.entries).toMatchObject([{ method: "void", amount: 100_00, status: "paid" }]);
      expect((await t.payment(payment.id)).status).toBe("voided");
    });

    test.each([false, true])(
      "a part of today's sale only after day-end (sameDayPartial: %s)",
      async (sameDayPartial) => {
        const { t, provider, sell, send, conclude } = await connectedDesk(name, { sameDayPartial });
        const refund = await send(await sell({ paidAt: EARLIER_TODAY }), 30_00);
        expect(refund).toMatchObject({ status: "scheduled", waitingFor: "day_end" });
        expect(provider.ledger.entries).toEqual([]);

        await t.pass(Date.parse(DAY_END) - t.clock.now().getTime());
        expect((await conclude(refund)).status).toBe("succeeded");
        expect(provider.ledger.entries).toMatchObject([{ method: "credit", amount: 30_00 }]);
      },
    );

    test("one of 20 requests of 60.00 on 100.00", async () => {
      const { t, provider, sell, ask, conclude } = await connectedDesk(name);
      const payment = await sell();
      const results = await Promise.allSettled(Array.from({ length: 20 }, () => ask(payment, 60_00)));
      const accepted = results.filter((result) => result.status === "fulfilled");
      await t.worker.drain();
      expect(accepted).toHaveLength(1);
      await conclude(accepted[0].value);
      expect(provider.orders).toHaveLength(1);
      expect(provider.ledger.payouts()).toEqual([60_00]);
    });

    test("two refunds of one payment, one after the other", async () => {
      const { t, provider, sell, ask, conclude } = await connectedDesk(name);
      const payment = await sell({ amount: 300_00 });
      provider.expect({ does: "keep_pending" });
      const [first, second] = [await ask(payment, 77_00), await ask(payment, 166_00)];
      await t.worker.drain();
      expect(provider.orders).toHaveLength(1);
      expect((await t.refund(second.id)).waitingFor).toBe("earlier_refund");

      expect((await conclude(first)).status).toBe("succeeded");
      expect((await conclude(second)).status).toBe("succeeded");
      expect(provider.ledger.payouts()).toEqual([77_00, 166_00]);
    });

    test("only when the provider has: pending stays reserved", async () => {
      const { t, provider, sell, send, conclude } = await connectedDesk(name);
      const payment = await sell();
      provider.expect({ does: "keep_pending" });
      const refund = await send(payment, 30_00);
      await t.pass(2 * SECOND_MS);
      // iyzico has no word for pending but its time-out.
      expect((await t.refund(refund.id)).status).toBe(name === "iyzico" ? "unknown" : "processing");
      expect(await t.payment(payment.id)).toMatchObject({ refunded: 0, reserved: 30_00 });
      await conclude(refund);
      await t.pass(5 * SECOND_MS);
      expect(await t.payment(payment.id)).toMatchObject({ refunded: 30_00, reserved: 0 });
    });
  });

  describe("frees the amount", () => {
    test("when it is declined, and a new request is paid", async () => {
      const { t, provider, sell, send, conclude } = await connectedDesk(name);
      const payment = await sell();
      provider.expect({ does: "decline" });
      const declined = await conclude(await send(payment, 100_00));
      expect(declined).toMatchObject({ status: "failed", resultCode: expect.any(String) });
      await conclude(await send(payment, 100_00));
      expect((await t.payment(payment.id)).refunds.map(({ status }) => status).sort()).toEqual([
        "failed",
        "succeeded",
      ]);
      expect(provider.ledger.payouts()).toEqual([100_00]);
    });

    test("when the provider no longer knows the payment", async () => {
      const { provider, sell, send, conclude } = await connectedDesk(name);
      const payment = await sell();
      await conclude(await send(payment, 10_00));
      provider.ledger.sales.clear();
      const refund = await send(payment, 30_00);
      expect(refund).toMatchObject({ status: "failed", resultMessage: expect.any(String) });
      expect(provider.ledger.payouts()).toEqual([10_00]);
    });

    test.each([null, ".."])(
      "without a call when the payment's providerReference is %s",
      async (providerReference) => {
        const { provider, sell, send } = await connectedDesk(name);
        const refund = await send(await sell({ recorded: { providerReference } }), 30_00);
        expect(refund).toMatchObject({ status: "failed", resultCode: "provider_reference_missing" });
        expect(provider.requests).toEqual([]);
      },
    );
  });

  describe("sends again later", () => {
    test("after a refused connection", async () => {
      const { t, provider, sell, send, conclude } = await connectedDesk(name);
      await provider.close();
      const refund = await send(await sell(), 30_00);
      expect(refund).toMatchObject({ status: "scheduled", waitingFor: "retry", resultCode: "unreachable" });
      await provider.listen();
      await t.pass(5 * SECOND_MS);
      expect((await conclude(refund)).status).toBe("succeeded");
      expect(provider.ledger.payouts()).toEqual([30_00]);
    });

    test.each([
      ["rate_limit", "retry"],
      ["day_end", "day_end"],
    ] as const)("after the provider's %s", async (does, waitingFor) => {
      const { t, provider, sell, send, conclude } = await connectedDesk(name);
      provider.expect({ does });
      const refund = await send(await sell(), 30_00);
      expect(refund).toMatchObject({ status: "scheduled", waitingFor });
      await t.pass(HOUR_MS);
      expect((await conclude(refund)).status).toBe("succeeded");
      expect(provider.ledger.payouts()).toEqual([30_00]);
    });

    test.each([
      ["incomplete", { baseUrl: undefined }],
      ["refused", wrongKeys],
    ])("and calls a person when the settings are %s", async (_, settings) => {
      const { provider, sell, send } = await connectedDesk(name, { settings });
      expect(await send(await sell(), 30_00)).toMatchObject({ status: "scheduled", attention: "not_sent" });
      expect(provider.orders).toEqual([]);
    });
  });

  describe("never sends again", () => {
    const json = { "content-type": "application/json" };
    const lostAnswers = [
      ["drops the connection", "drop"],
      ["answers 502 with HTML", "html_502"],
      ["answers with its own time-out code", "timeout"],
      ["answers 200 with HTML", (_, response) => response.end("<html>Welcome</html>")],
      ["answers 200 with other JSON", (_, response) => response.writeHead(200, json).end('{"ok":true}')],
      ["answers 400 with other JSON", (_, response) => response.writeHead(400, json).end('{"ok":false}')],
      [
        "answers 500 with its usual body",
        (body, response) => response.writeHead(500, json).end(JSON.stringify(body)),
      ],
      ["redirects", (_, response) => response.writeHead(307, { location: response.req.url }).end()],
      ["breaks off its body", (_, response) => response.write('{"status":', () => response.destroy())],
      ["answers without end", (_, response) => response.write(" ".repeat(MAX_ANSWER_BYTES + 1))],
    ] as const;

    test("when the provider pays and its answer is lost or unreadable", async () => {
      const { t, provider, sell, send, conclude } = await connectedDesk(name);
      for (const [how, answers] of lostAnswers) {
        const payment = await sell();
        provider.expect({ does: "pay", answers });
        const refund = await send(payment, 30_00);
        expect(refund, how).toMatchObject({ status: "unknown", attention: "unknown" });
        expect(refund.resultMessage, how).toMatch(/^[^<]+$/);
        expect((await t.payment(payment.id)).reserved, how).toBe(30_00);
        expect(await conclude(refund), how).toMatchObject({ status: "succeeded", attention: null });
      }
      expect(provider.orders).toHaveLength(lostAnswers.length);
      expect(provider.ledger.payouts()).toEqual(lostAnswers.map(() => 30_00));
    });

    test("when the answer to a void is lost", async () => {
      const { provider, sell, send, conclude } = await connectedDesk(name);
      provider.expect({ does: "pay", answers: "drop" });
      const refund = await send(await sell({ paidAt: EARLIER_TODAY }), 100_00);
      expect(refund.status).toBe("unknown");
      expect(await conclude(refund)).toMatchObject({ status: "succeeded", method: "void" });
      expect(provider.orders).toHaveLength(1);
    });

    test("when the provider pays and is too slow to say so", async () => {
      const { t, provider, sell, ask, conclude } = await connectedDesk(name);
      provider.expect({ does: "pay", waitsFor: never });
      const refund = await ask(await sell(), 30_00);
      await expect.poll(() => provider.orders).toHaveLength(1);
      await t.pass(ANSWER_TIMEOUT_MS);
      expect(await t.refund(refund.id)).toMatchObject({ status: "unknown", resultCode: "timeout" });
      expect((await conclude(refund)).status).toBe("succeeded");
      expect(provider.orders).toHaveLength(1);
    });

    test("when the worker dies after the provider has paid", async () => {
      const { t, provider, sell, beginElsewhere, conclude } = await connectedDesk(name);
      provider.expect({ does: "pay" });
      const call = await beginElsewhere(await sell(), 30_00);
      const { refund } = call;
      // It makes the call, but never records the answer.
      await askProvider(t.desk, CONNECTORS[name], call);
      expect(provider.ledger.payouts()).toEqual([30_00]);
      expect((await t.refund(refund.id)).status).toBe("processing");

      await t.pass(LEASE_MS);
      expect((await conclude(refund)).status).toBe("succeeded");
      expect(provider.orders).toHaveLength(1);
    });

    test("when the request was lost: an earlier refund of the same amount is not taken for it", async () => {
      const { t, provider, sell, send, conclude } = await connectedDesk(name);
      const payment = await sell();
      await conclude(await send(payment, 30_00));
      // And one from the provider's own panel, of which we know nothing.
      await t.pass(MINUTE_MS);
      provider.ledger.enter({ saleId: "sale-1", amount: 30_00 }, "paid");
      await t.pass(MINUTE_MS);
      provider.expect({ does: "nothing", answers: "drop" });
      const lost = await send(payment, 30_00);
      for (const entry of provider.ledger.entries) await provider.callBack(entry);

      expect(await exhaustLookUps(t, lost)).toMatchObject({ status: "unknown", attention: "unknown" });
      await t.pass(30 * DAY_MS);
      expect(await t.payment(payment.id)).toMatchObject({ refunded: 30_00, reserved: 30_00 });
      expect(provider.orders).toHaveLength(2);
    });

    test.each(["unreachable", "refused"])("when look-ups are %s", async (trouble) => {
      const { t, provider, sell, send } = await connectedDesk(name);
      provider.expect({ does: "keep_pending" });
      const refund = await send(await sell(), 30_00);
      if (trouble === "unreachable") await provider.close();
      else provider.intercept = (_, response) => Boolean(response.writeHead(401).end());
      expect(await exhaustLookUps(t, refund)).toMatchObject({ status: "unknown", lookUpCount: 15 });
      expect(provider.orders).toHaveLength(1);
    });
  });

  // Paynet names no amount, in any answer or callback.
  for (const answers of name === "paynet" ? [] : [undefined, "drop" as const]) {
    // PayPorter's webhook with another amount cannot be tied to a refund whose answer was lost.
    const attention = name === "payporter" && answers ? "unknown" : "mismatch";
    test(`hands a wrong amount in ${answers ? "a look-up" : "an answer"} to a person`, async () => {
      const { t, provider, sell, send, conclude } = await connectedDesk(name);
      const payment = await sell();
      provider.expect({ does: "pay", addsKurus: 1, answers });
      expect(await conclude(await send(payment, 30_00))).toMatchObject({ status: "unknown", attention });
      expect(await t.payment(payment.id)).toMatchObject({ refunded: 0, reserved: 30_00 });
    });
  }

  test("ends once, with one event, when callbacks come early, twice and late", async () => {
    const { t, provider, sell, send, conclude } = await connectedDesk(name);
    provider.expect({ does: "pay", callsBackFirst: true });
    const refund = await send(await sell(), 30_00);
    await Promise.all([provider.callBack(), provider.callBack()]);
    expect(await conclude(refund)).toMatchObject({ status: "succeeded", attention: null });
    const events = await t.desk.db.read.refundEvent.findMany({ where: { refundId: refund.id } });
    expect(events.filter(({ type }) => type === "refund.succeeded")).toHaveLength(1);
    expect(provider.ledger.payouts()).toEqual([30_00]);
  });

  test("keeps no key, token or cardholder in its record", async () => {
    const { provider, sell, send, conclude, attempts } = await connectedDesk(name);
    const echo = (_, response) => {
      const { text, headers } = provider.orders[0];
      const message = `Cannot take ${text} with ${Object.values(provider.dialect.settings).join(" ")}`;
      response
        .writeHead(500)
        .end(
          JSON.stringify({ message, seen: /^Bearer/.test(headers.authorization) && headers.authorization }),
        );
    };
    provider.expect({ does: "pay", answers: echo });
    const refund = await conclude(await send(await sell(), 30_00));
    const kept = JSON.stringify(await attempts(refund), (_, value) =>
      typeof value === "bigint" ? null : value,
    );

    expect(kept).toContain("Cannot take");
    const token = provider.ledger.entries[0].callbackUrl?.slice(-64) ?? "sample.jwt";
    for (const secret of [...Object.values(provider.dialect.settings), token, CARD_HOLDER])
      expect(kept).not.toContain(secret);
  });

  test("holds up no other provider while it is slow", async () => {
    const { t, provider, sell, ask } = await connectedDesk(name);
    const other = await connect(t, name === "iyzico" ? "netahsilat" : "iyzico");
    provider.expect(...Array(20).fill({ waitsFor: never }));
    for (let count = 0; count < 20; count += 1) await ask(await sell(), 10_00);
    await expect.poll(() => provider.orders).toHaveLength(16);

    const { id } = await other.ask(await other.sell(), 30_00);
    await expect.poll(async () => (await t.refund(id)).status).toBe("succeeded");
    expect(provider.orders).toHaveLength(16);
  });

  test("tests a connection without asking for money", async () => {
    const { t, provider } = await connectedDesk(name);
    const resultWith = async (changed = {}) =>
      (await testConnection(t.desk, CONNECTORS[name], { ...provider.settings, ...changed })).result;
    expect(await resultWith()).toBe("credentials_accepted");
    expect(await resultWith(wrongKeys)).toBe("credentials_refused");
    provider.intercept = (_, response) => Boolean(response.end('{"hello":"world"}'));
    expect(await resultWith()).toBe("unexpected_answer");
    await provider.close();
    expect(await resultWith()).toBe("unreachable");
    expect(provider.orders).toEqual([]);
  });
});
