import { createHash, createHmac } from "node:crypto";
import { describe, expect, test } from "vitest";
import { EARLIER_TODAY, NOW } from "@/tests/support/open-test-desk";
import { serveProtocols } from "@/tests/support/serve-protocols";

const ITEMS = [
  { reference: "27169345", name: "Sample kettle", quantity: 1, amount: 60_00 },
  { reference: "27169346", name: "Sample cup", quantity: 2, amount: 40_00 },
];
const HEAD = { status: "success", locale: "en", systemTime: Date.parse(NOW), conversationId: "123456789" };
const COMMON = { conversationId: "123456789", ip: "192.0.2.1", locale: "en" };

async function setUp(fields = {}, environment = {}) {
  const served = await serveProtocols({ environment });
  const { t, nobody } = served;
  await t.addPayment({
    reference: "25180208",
    providerReference: "HOST-1",
    orderId: "B1",
    items: ITEMS,
    ...fields,
  });
  const { apiKey, secret } = t.partner;
  const hmac = (text) => createHmac("sha256", secret).update(text).digest("hex");
  /** Sends `body`, signed as if the path and body were `signed`. */
  const v2 = (
    route,
    body,
    signed,
    { randomKey = "1", claimedKey = randomKey }: Record<string, string> = {},
  ) => {
    const text = `apiKey:${apiKey}&randomKey:${claimedKey}&signature:${hmac(randomKey + signed)}`;
    return nobody(route, body, { authorization: `IYZWSv2 ${btoa(text)}` });
  };
  const v1 = (route, body, signed, randomKey = "1") => {
    const hash = createHash("sha1").update(apiKey + randomKey + secret + signed);
    return nobody(route, body, {
      authorization: `IYZWS ${apiKey}:${hash.digest("base64")}`,
      "x-iyzi-rnd": randomKey,
    });
  };
  return { ...served, hmac, v1, v2 };
}

describe("what iyzico's other clients need", () => {
  const REPORT = "/v2/reporting/payment/details";

  test("Java reads the ids in a report as integers", async () => {
    const { t, iyzico } = await setUp();
    await t.addPayment({ reference: "7", paidAt: EARLIER_TODAY });
    await iyzico("POST /payment/refund", { paymentTransactionId: "27169345", price: 5 });
    await iyzico("POST /payment/cancel", { paymentId: "7" });
    expect((await iyzico(`GET ${REPORT}?paymentId=25180208`)).text).toContain('"refundTxId":10001,');
    expect((await iyzico(`GET ${REPORT}?paymentId=7`)).text).toContain('"refundId":10002,');
  });

  test.each(["?paymentConversationId=A/2026/1", "?paymentConversationId=x?paymentId=25180208"])(
    "PHP signs the query %s as it wrote it",
    async (query) => {
      const { t, v2 } = await setUp({ orderId: "A/2026/1" });
      const { body } = await v2(
        `GET ${REPORT}${query}`,
        undefined,
        t.desk.settings.PUBLIC_URL + REPORT + query,
      );
      expect(body).toMatchObject({ status: "success", payments: [{ paymentId: "25180208" }] });
    },
  );

  test.each([
    ["1E+1", 10_00n],
    ['"1.05e1"', 10_50n],
    ["5E-2", 5n],
    ["1E-3", undefined],
    ["1E+999", undefined],
  ])("the price %s is %s kuruş", async (price, amount) => {
    const { iyzico, refunds } = await setUp();
    const { status } = await iyzico("POST /v2/payment/refund", `{"paymentId":"25180208","price":${price}}`);
    expect([status, (await refunds())[0]?.amount]).toEqual([amount ? 200 : 400, amount]);
  });

  test("Python joins basketId, so it is a string without an order too", async () => {
    const { iyzico } = await setUp({ orderId: undefined });
    expect((await iyzico("POST /payment/detail", { paymentId: "25180208" })).body.basketId).toBe("");
  });
});

describe("the page's examples", () => {
  test("refund of an item", async () => {
    const { iyzico, hmac, refunds } = await setUp();
    const sent = { ...COMMON, paymentTransactionId: "27169345", price: 5, currency: "TRY" };
    const { status, body } = await iyzico("POST /payment/refund", {
      ...sent,
      reason: "double_payment",
      description: "Twice",
    });
    const [refund] = await refunds();
    expect(refund).toMatchObject({ amount: 5_00n, status: "succeeded", reason: "duplicate", note: "Twice" });
    expect(status).toBe(200);
    expect(body).toEqual({
      ...HEAD,
      paymentId: "25180208",
      paymentTransactionId: "27169345",
      price: 5,
      currency: "TRY",
      authCode: refund.authCode,
      hostReference: "HOST-1",
      refundHostReference: refund.bankReference,
      retryable: false,
      signature: hmac("25180208:5:TRY:123456789"),
    });
  });

  test("refund of an amount", async () => {
    const { iyzico, hmac, refunds } = await setUp();
    const { body } = await iyzico("POST /v2/payment/refund", {
      ...COMMON,
      paymentId: 25180208,
      price: "10.50",
    });
    const [refund] = await refunds();
    expect(body).toEqual({
      ...HEAD,
      paymentId: "25180208",
      price: 10.5,
      currency: "TRY",
      authCode: refund.authCode,
      hostReference: "HOST-1",
      refundHostReference: refund.bankReference,
      retryable: false,
      signature: hmac("25180208:10.5:TRY:123456789"),
    });
  });

  test("cancel", async () => {
    const { iyzico, refunds } = await setUp({ paidAt: EARLIER_TODAY });
    const { body } = await iyzico("POST /payment/cancel", { ...COMMON, paymentId: "25180208" });
    const [refund] = await refunds();
    expect(refund.method).toBe("void");
    expect(body).toEqual({
      ...HEAD,
      paymentId: "25180208",
      price: 100,
      currency: "TRY",
      authCode: refund.authCode,
      hostReference: "HOST-1",
      cancelHostReference: refund.bankReference,
    });
  });
});

test("a failure echoes the request, in Turkish unless English is asked for", async () => {
  const { iyzico } = await setUp();
  const sent = { paymentTransactionId: "27169346", price: "40.01", conversationId: "c" };
  expect((await iyzico("POST /payment/refund", sent)).body).toEqual({
    ...sent,
    price: 40.01,
    status: "failure",
    locale: "tr",
    systemTime: HEAD.systemTime,
    retryable: false,
    errorCode: "5093",
    errorMessage: "En fazla 40.00 TRY iade edilebilir.",
  });
  expect((await iyzico("POST /payment/refund", { ...sent, locale: "en" })).body.errorMessage).toBe(
    "At most 40.00 TRY of item 27169346 can be refunded.",
  );
});

test("an item is another partner's secret, and a payment without items is its own item", async () => {
  const { t, iyzico } = await setUp();
  await t.addPayment({ partner: await t.addPartner(), items: [{ ...ITEMS[0], reference: "theirs" }] });
  const theirs = await t.desk.db.read.item.findFirstOrThrow({ where: { reference: "theirs" } });
  await t.addPayment({ reference: "bare" });
  const send = async (id) =>
    (await iyzico("POST /payment/refund", { paymentTransactionId: id, price: 1 })).body;
  for (const id of ["theirs", theirs.id, "25180208"]) expect((await send(id)).errorCode).toBe("5092");
  expect(await send("bare")).toMatchObject({ status: "success", paymentId: "bare" });
});

test("a part of today's sale is 10223, which may be retried", async () => {
  const { refundBy, refunds } = await setUp({ paidAt: EARLIER_TODAY });
  const { body } = await refundBy("iyzico", "25180208", 1_00);
  expect(body).toMatchObject({ errorCode: "10223", errorGroup: "REQUIRES_DAY_END", retryable: true });
  expect(await refunds()).toEqual([]);
});

describe("a repeated request", () => {
  const PATH = "/v2/payment/refund";
  const json = (fields = {}) =>
    JSON.stringify({ paymentId: "25180208", price: "5", conversationId: "c", ...fields });

  test("with the same random key refunds once; with only the same conversationId, again", async () => {
    const { v2, refunds } = await setUp();
    const send = (randomKey) => v2(`POST ${PATH}`, json(), PATH + json(), { randomKey });
    const [first, twin] = await Promise.all([send("1"), send("1")]);
    expect(first.body.status).toBe("success");
    expect(twin.body).toEqual(first.body);
    expect(await refunds()).toHaveLength(1);
    await send("2");
    expect(await refunds()).toHaveLength(2);
  });

  test("with the same random key and other content is refused", async () => {
    const { v2, refunds } = await setUp();
    const send = async (body) => (await v2(`POST ${PATH}`, body, PATH + body)).body.errorCode;
    expect(await send(json())).toBeUndefined();
    expect([await send(json({ price: "6" })), await send(json({ conversationId: "d" }))]).toEqual([
      "90007",
      "90007",
    ]);
    expect(await refunds()).toHaveLength(1);
  });

  test("cannot pass part of its signed path off as a new random key", async () => {
    const { v2, refunds } = await setUp({}, { PUBLIC_URL: "https://refunds.example.com.tr" });
    const send = (claimedKey) => v2(`POST ${PATH}`, json(), `.tr${PATH}${json()}`, { claimedKey });
    expect((await send("1")).body.status).toBe("success");
    expect((await send("1.tr")).body.status).toBe("success");
    expect(await refunds()).toHaveLength(1);
  });
});

describe("signatures", () => {
  test("cover the raw bytes, in each client's way of writing JSON", async () => {
    const { v2, refunds } = await setUp();
    const bodies = [
      '{"paymentTransactionId": "27169345", "price": "1", "description": "\\u015fi\\u015fe", "reason": "other"}',
      '{"paymentTransactionId":"27169345","price":10.50,"description":"a\\u003db\\/c","reason":"OTHER"}',
      '{"paymentTransactionId":"27169345","price":"1.0","description":null,"reason":null,"locale":null,"ip":null}',
    ];
    for (const [index, body] of bodies.entries()) {
      const options = { randomKey: `key-${index}` };
      const send = async (sent) =>
        (await v2("POST /payment/refund", sent, `/payment/refund${body}`, options)).body;
      expect((await send(`${body} `)).errorCode).toBe("1000");
      expect((await send(body)).status).toBe("success");
    }
    expect((await refunds()).map(({ note }) => note)).toEqual(["şişe", "a=b/c", null]);
  });

  test("of a report are accepted as each client makes them", async () => {
    const { url, v2 } = await setUp();
    const path = "/v2/reporting/payment/details";
    const query = "?paymentId=25180208&conversationId=null";
    for (const signed of [path, `${path}{}`, `${path}null`, url + path + query, url.slice(3) + path]) {
      const { body } = await v2(`GET ${path}${query}`, undefined, signed);
      expect([body.status, body.conversationId], signed).toEqual(["success", undefined]);
    }
  });

  test("are good for one route only", async () => {
    const { v2 } = await setUp({ paidAt: EARLIER_TODAY });
    const body = '{"paymentId":"25180208"}';
    expect((await v2("POST /payment/cancel", body, `/payment/detail${body}`)).body.errorCode).toBe("1000");
  });

  test("in version 1 cover each field, with the price as clients write it", async () => {
    const { v1 } = await setUp();
    const signed = "[locale=tr,paymentTransactionId=27169345,price=10.5,ip=192.0.2.1]";
    const send = async (price) => {
      const body = `{"ip":"192.0.2.1","price":${price},"paymentTransactionId":"27169345","locale":"tr","reason":null}`;
      return (await v1("POST /payment/refund", body, signed)).body;
    };
    expect((await send("10.51")).errorCode).toBe("1000");
    expect(await send("10.50")).toMatchObject({ status: "success", price: 10.5 });
  });

  test("in version 1 cannot turn a look-up into a cancel", async () => {
    const { v1, refunds } = await setUp({ paidAt: EARLIER_TODAY });
    const send = async (path, randomKey) =>
      (await v1(`POST ${path}`, { paymentId: "25180208" }, "[paymentId=25180208]", randomKey)).body;
    expect((await send("/payment/detail", "1")).status).toBe("success");
    expect((await send("/payment/cancel", "1")).errorCode).toBe("1000");
    expect(await refunds()).toEqual([]);
    expect((await send("/payment/cancel", "2")).status).toBe("success");
  });

  test("that are missing have iyzico's codes and words", async () => {
    const { nobody, v1 } = await setUp();
    const route = "POST /payment/cancel";
    expect((await nobody(route, {})).body).toMatchObject({
      errorCode: "1009",
      errorMessage: "Authorization header string gönderilmesi zorunludur",
    });
    expect((await v1(route, {}, "[]", "")).body.errorCode).toBe("1004");
    expect((await nobody("GET /payment/test")).body).toEqual({
      status: "success",
      locale: "tr",
      systemTime: HEAD.systemTime,
    });
  });
});

test("the detail is signed, and tells the listed price from the paid one", async () => {
  const { iyzico, hmac } = await setUp({ amount: 90_00 });
  const { body } = await iyzico("POST /payment/detail", { paymentConversationId: "B1", conversationId: "c" });
  expect(body).toMatchObject({
    paymentId: "25180208",
    price: 100,
    paidPrice: 90,
    basketId: "B1",
    paymentStatus: "SUCCESS",
    binNumber: "454360",
    lastFourDigits: "4242",
    signature: hmac("25180208:TRY:B1:c:90:100"),
    itemTransactions: [
      { paymentTransactionId: "27169345", price: 60, paidPrice: 54 },
      { paymentTransactionId: "27169346", price: 40, paidPrice: 36 },
    ],
  });
  expect((await iyzico("POST /payment/detail", { paymentId: "none" })).body.errorCode).toBe("5087");
});

test("the report shows a timed-out refund under its conversationId, open and then paid", async () => {
  const { t, iyzico } = await setUp({ lastFour: "0119" });
  const sent = { paymentTransactionId: "27169346", price: 5, conversationId: "lost" };
  expect((await iyzico("POST /payment/refund", sent)).body.errorCode).toBe("10219");
  const report = async () =>
    (await iyzico("GET /v2/reporting/payment/details?paymentId=25180208")).body.payments;
  const rows = (refundStatus) => [
    { refunds: [] },
    { refunds: [{ refundConversationId: "lost", refundPrice: 5, refundStatus }] },
  ];
  expect(await report()).toMatchObject([{ paymentRefundStatus: "NOT_REFUNDED", itemTransactions: rows(0) }]);
  await t.pass(2000);
  expect(await report()).toMatchObject([
    { paymentRefundStatus: "PARTIALLY_REFUNDED", cancels: [], itemTransactions: rows(1) },
  ]);
});

test("the report lists a declined cancel with its error", async () => {
  const { iyzico } = await setUp({ lastFour: "0002", paidAt: EARLIER_TODAY });
  const { body } = await iyzico("POST /payment/cancel", { paymentId: "25180208", conversationId: "c" });
  expect(body).toMatchObject({ errorCode: "10246", retryable: false });
  expect(
    (await iyzico("GET /v2/reporting/payment/details?paymentConversationId=B1")).body.payments,
  ).toMatchObject([
    { cancels: [{ cancelConversationId: "c", refundPrice: 100, refundStatus: 2, errorCode: "10246" }] },
  ]);
});
