import { expect, test } from "vitest";
import { apiClient } from "@/tests/support/call-api";
import { YESTERDAY } from "@/tests/support/open-test-desk";
import { serveRoutes } from "@/tests/support/serve-routes";
import { testDesk } from "@/tests/support/test-desk";

const SALE = { reference: "INV/1 ç", amount: 100_00, currency: "TRY", paidAt: YESTERDAY };
const PATH = `/api/v1/payments/${encodeURIComponent(SALE.reference)}`;
const ITEM = { reference: "LINE-1", name: "Sample", quantity: 2, amount: 100_00 };

async function setUp() {
  const t = await testDesk();
  const url = await serveRoutes(t);
  const api = apiClient(url, t.partner.secret);
  return { t, url, api, record: (fields = {}) => api("POST /api/v1/payments", { ...SALE, ...fields }) };
}

test("a payment is recorded once, and found by id or reference", async () => {
  const { api, record } = await setUp();
  const fields = {
    items: [ITEM],
    customer: { name: "Sample Customer" },
    card: { maskedPan: "454360******1234" },
  };
  const answers = await Promise.all([record(fields), record(fields), record(fields)]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 201]);
  const { body } = answers[0];
  expect(body).toMatchObject({
    ...SALE,
    ...fields,
    status: "captured",
    refunded: 0,
    reserved: 0,
    refundable: 100_00,
    refunds: [],
  });
  expect((await api(`GET ${PATH}`)).body).toEqual(body);
  expect((await api(`GET /api/v1/payments/${body.id}`)).body).toEqual(body);
  expect(await record({ ...fields, amount: 99_00 })).toMatchObject({
    status: 409,
    body: { code: "payment_conflict" },
  });
});

test("a provider's reference and an item's reference are used once", async () => {
  const { record } = await setUp();
  await record({ providerReference: "P-1", items: [ITEM] });
  expect((await record({ reference: "2", providerReference: "P-1" })).body.code).toBe("payment_conflict");
  expect((await record({ reference: "3", items: [ITEM] })).body.code).toBe("item_reference_conflict");
});

test("bad fields are refused by name, and nothing is stored", async () => {
  const { t, record } = await setUp();
  for (const [field, fields] of [
    ["amount", { amount: 0 }],
    ["amount", { amount: 10 ** 15 }],
    ["currency", { currency: "TL" }],
    ["paidAt", { paidAt: "2026-06-14T09:00:00" }],
    ["paidAt", { paidAt: "2026-07-14T09:00:00Z" }],
    ["card.maskedPan", { card: { maskedPan: "4111111111111111" } }],
    ["commission", { commission: 100_01 }],
    ["items", { items: [ITEM, ITEM] }],
    ["reference", { reference: "x".repeat(129) }],
  ]) {
    const { status, body } = await record(fields);
    expect([status, body.errors[0].field]).toEqual([400, field]);
    expect(JSON.stringify(body)).not.toContain("4111111111111111");
  }
  expect((await record({ colour: "red" })).body.detail).toMatch(/colour/);
  expect(await t.desk.db.read.payment.count()).toBe(0);
});

test("a pending payment is captured or failed once", async () => {
  const { api, record } = await setUp();
  expect((await record({ status: "pending" })).body.refundable).toBe(0);
  expect((await record({ status: "captured" })).status).toBe(409);
  for (let repeat = 0; repeat < 2; repeat += 1) {
    expect((await api(`PATCH ${PATH}`, { status: "captured" })).body).toMatchObject({
      status: "captured",
      refundable: 100_00,
    });
  }
  expect((await api(`PATCH ${PATH}`, { status: "failed" })).body.code).toBe("payment_already_settled");
  expect((await record({ status: "pending" })).status).toBe(200);
});

test("a partner has its own references and accounts", async () => {
  const { t, url, record } = await setUp();
  const { body } = await record();
  const other = apiClient(url, (await t.addPartner({ sandbox: false })).secret);
  expect((await other(`GET /api/v1/payments/${body.id}`)).status).toBe(404);
  expect((await other("GET /api/v1/payments")).body.data).toEqual([]);
  const onTheirAccount = await other("POST /api/v1/payments", {
    ...SALE,
    providerAccount: body.providerAccount,
  });
  expect(onTheirAccount.body.code).toBe("provider_account_not_found");
  expect((await other("POST /api/v1/payments", SALE)).status).toBe(201);
});

test("pages neither repeat nor miss payments of the same moment", async () => {
  const { t, api } = await setUp();
  for (let count = 0; count < 5; count += 1) await t.addPayment();
  const references = [];
  let cursor = "";
  while (cursor !== null) {
    const { body } = await api(`GET /api/v1/payments?limit=2${cursor && `&cursor=${cursor}`}`);
    references.push(...body.data.map(({ reference }) => reference));
    cursor = body.nextCursor;
  }
  expect(references).toEqual(["PAY-5", "PAY-4", "PAY-3", "PAY-2", "PAY-1"]);
});
