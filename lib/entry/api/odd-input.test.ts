import { randomUUID } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { packageRoot } from "@/lib/db/package-root";
import { flushRequestLog } from "@/lib/features/request-log/log-request";
import { verify } from "@/lib/features/verify/verify";
import { oddBody, oddJson, oddText, withField } from "@/tests/support/odd-input";
import { YESTERDAY } from "@/tests/support/open-test-desk";
import { serveProtocols } from "@/tests/support/serve-protocols";

const PAGING = { limit: "1", cursor: "1_1" };
const LIST = { ...PAGING, status: "failed", currency: "TRY", from: "2026-06-01", to: "2026-06-30" };
const IYZICO = { locale: "en", conversationId: "c", ip: "192.0.2.1" };
const REASON = { reason: "other", description: "d" };
const ITEM = { reference: "NEW-1", name: "Sample", quantity: 1, amount: 1 };

/** Each route with its client and a good request: a body, or for a GET a query. A refund is for one kuruş. */
const ROUTES = {
  "POST /api/v1/payments": [
    "api",
    {
      reference: "NEW",
      amount: 1,
      currency: "TRY",
      paidAt: YESTERDAY,
      card: {},
      customer: {},
      items: [ITEM],
      commission: 0,
      shipping: 0,
    },
  ],
  "GET /api/v1/payments": ["api", { ...LIST, q: "pay" }],
  "GET /api/v1/payments/[payment]": ["api", {}],
  "PATCH /api/v1/payments/[payment]": ["api", { status: "captured", amount: 100_00 }],
  "POST /api/v1/payments/[payment]/corrections": [
    "api",
    {
      reason: "r",
      amount: 99_00,
      paidAt: YESTERDAY,
      orderId: "O",
      providerReference: "P",
      providerAccount: undefined,
      customer: {},
      items: [ITEM],
      shipping: 1,
    },
  ],
  "POST /api/v1/payments/[payment]/retire": ["api", { reason: "r" }],
  "POST /api/v1/payments/[payment]/chargebacks": ["api", { reference: "CB", amount: 1 }],
  "PATCH /api/v1/payments/[payment]/chargebacks/[chargeback]": ["api", { status: "won" }],
  "POST /api/v1/refunds": [
    "api",
    { payment: "PAY-1", amount: 1, currency: "TRY", reason: "r", returnedAt: YESTERDAY },
  ],
  "GET /api/v1/refunds": ["api", { ...LIST, paymentId: randomUUID() }],
  "GET /api/v1/refunds/[refund]": ["api", {}],
  "POST /api/v1/refunds/[refund]/cancel": ["api", {}],
  "GET /api/v1/events": ["api", { limit: "1", cursor: undefined }],
  "GET /v1/payments": ["paytalya", { ...PAGING, partnerTxCode: undefined }],
  "GET /v1/payments/[payment]": ["paytalya", {}],
  "POST /v1/payments/[payment]/refunds": ["paytalya", { amount: 1, partnerRefundCode: "c" }],
  "GET /v1/payments/[payment]/refunds/[refund]": ["paytalya", {}],
  "GET /api/payment/[payment]": ["payporter", {}],
  "POST /api/payment/[payment]/refund": ["payporter", { amount: 0.01, currency: "TRY" }],
  "POST /api/payment/[payment]/cancel": ["payporter", {}],
  "POST /payment/refund": [
    "iyzico",
    { ...IYZICO, ...REASON, paymentTransactionId: "PAY-1", price: 0.01, currency: "TRY" },
  ],
  "POST /v2/payment/refund": ["iyzico", { ...IYZICO, paymentId: "PAY-1", price: 0.01, currency: "TRY" }],
  "POST /payment/cancel": ["iyzico", { ...IYZICO, ...REASON, paymentId: "PAY-1" }],
  "POST /payment/detail": ["iyzico", { ...IYZICO, paymentId: undefined, paymentConversationId: "PAY-1" }],
  "GET /v2/reporting/payment/details": [
    "iyzico",
    { ...IYZICO, paymentId: undefined, paymentConversationId: "PAY-1" },
  ],
  "GET /payment/test": ["iyzico", IYZICO],
  "POST /v1/transaction/reversed_request": ["paynet", { xact_id: "PAY-1", amount: "1", succeedUrl: null }],
  "POST /v1/transaction/check": ["paynet", { xact_id: "PAY-1" }],
  "POST /auth/api/token/connect": ["nobody", { apiKey: "k", secretKey: "s" }],
  "POST /pws/payment/refund": [
    "netahsilat",
    { referenceCode: "PAY-1", amount: 0.01, refundAmount: undefined, reason: "r" },
  ],
  "POST /pws/payment/cancel": ["netahsilat", { referenceCode: "PAY-1", reason: "r" }],
  "GET /pws/payment/transaction": [
    "netahsilat",
    { referenceNumber: "PAY-1", clientReferenceNumber: undefined },
  ],
} as Record<string, [string, object]>;

/** These read no input. */
const WITHOUT_INPUT = /openapi|\[\.\.\./;
/** With an odd value in one of these, no refund may be made. Other fields take free text. */
const DECISIVE = [
  "amount",
  "price",
  "payment",
  "paymentId",
  "paymentTransactionId",
  "xact_id",
  "referenceCode",
];
const HEADERS = ["authorization", "idempotency-key", "content-type", "x-api-key", "x-iyzi-rnd"];

const inUrl = (text) => encodeURIComponent(text.toWellFormed());

function queryOf(fields: object) {
  const pairs = Object.entries(fields).filter(([, value]) => value !== undefined);
  return pairs.map(([name, value]) => `${name}=${inUrl(value)}`).join("&");
}

function oddRequests(route: string, fields: object) {
  const [method, path] = route.split(" ");
  const isGet = method === "GET";
  const target = (id) => `${method} ${path.replace(/\[\w+\]/g, () => id)}`;
  const good = { route: target("PAY-1"), body: isGet ? undefined : fields, headers: {}, mayRefund: false };
  const name = fc.constantFrom(...Object.keys(fields), "other");
  const query = (field, text) => queryOf({ ...fields, [field]: text });
  const headerValue = fc.tuple(
    fc.constantFrom("", "Bearer ", "Bearer a.", "Basic ", "IYZWS a:", "IYZWSv2 "),
    fc.oneof(
      fc.string(),
      oddText.map((text) => Buffer.from(`apiKey:${text}&randomKey:1&signature:1`).toString("base64")),
    ),
  );

  const oddField = isGet
    ? fc
        .tuple(name, oddText)
        .map(([field, text]) => ({ ...good, route: `${good.route}?${query(field, text)}` }))
    : fc
        .tuple(name, oddJson)
        // Paynet says that 0 means everything.
        .filter(([field, json]) => !("xact_id" in fields && field === "amount" && json === "0"))
        .map(([field, json]) => ({
          ...good,
          body: withField(fields, field, json),
          mayRefund: !DECISIVE.includes(field),
        }));
  const oddHeader = fc
    .tuple(fc.constantFrom(...HEADERS), headerValue)
    .map(([header, parts]) => ({ ...good, headers: { [header]: parts.join("") }, mayRefund: true }));
  return fc.oneof(
    { weight: 4, arbitrary: oddField },
    oddHeader,
    ...(isGet ? [] : [oddBody.map((body) => ({ ...good, body }))]),
    ...(path.includes("[") ? [oddText.map((text) => ({ ...good, route: target(inUrl(text)) }))] : []),
  );
}

test("the table holds every partner route", async () => {
  const found = [];
  for (const folder of ["(protocols)", "api/v1"]) {
    const root = join(packageRoot(), "app", folder);
    for (const file of readdirSync(root, { recursive: true, encoding: "utf8" })) {
      if (!file.endsWith("route.ts") || WITHOUT_INPUT.test(file)) continue;
      const path = join("/", folder.replace("(protocols)", ""), file, "..");
      found.push(...Object.keys(await import(join(root, file))).map((method) => `${method} ${path}`));
    }
  }
  expect(Object.keys(ROUTES).sort()).toEqual(found.sort());
});

test.each(Object.entries(ROUTES))(
  "%s meets odd input with no 500 and no stray refund",
  async (route, [client, fields]) => {
    const served = await serveProtocols({ environment: { API_RATE_LIMIT: "0" } });
    const { t, refunds } = served;
    await t.addPayment();
    if (route.includes("chargeback"))
      await served.api("POST /api/v1/payments/PAY-1/chargebacks", { reference: "PAY-1", amount: 1 });
    // Odd input reaches past the first check only if the request that it is made from does.
    const [method, path] = route.replace(/\[\w+\]/g, "PAY-1").split(" ");
    const good = await served[client](
      `${method} ${path}?${method === "GET" ? queryOf(fields) : ""}`,
      method === "GET" ? undefined : fields,
      { "idempotency-key": "good" },
    );
    expect(good.status, good.text).not.toBe(400);

    await fc.assert(
      fc.asyncProperty(oddRequests(route, fields), async ({ route, body, headers, mayRefund }) => {
        const before = (await refunds()).length;
        const answer = await served[client](route, body, { "idempotency-key": randomUUID(), ...headers });
        expect(answer.status, answer.text).toBeLessThan(500);
        const made = (await refunds()).slice(before).map(({ amount }) => amount);
        const isAppError = answer.status >= 400 || answer.body.status === "failure" || answer.body.code === 1;
        expect(made).toEqual(mayRefund && !isAppError && made.length > 0 ? [1n] : []);
      }),
      { numRuns: 80 },
    );
    await flushRequestLog(t.desk);
    expect((await verify(t.desk.db)).differences).toEqual([]);
  },
);
