import { expect, onTestFinished, test } from "vitest";
import { HOUR_MS } from "@/lib/base/calendar/clock";
import { openDesk } from "@/lib/entry/start-up/open-desk";
import { revokeCredential } from "@/lib/features/partners/revoke-credential";
import { rotateCredential } from "@/lib/features/partners/rotate-credential";
import { EARLIER_TODAY, YESTERDAY } from "@/tests/support/open-test-desk";
import { serveProtocols } from "@/tests/support/serve-protocols";
import { credentialOfToken } from "./serve-token";

const REFUND = "POST /pws/payment/refund";
const referenceCode = "NTH2P00000002224";
const success = (lastAmount, message = "null") =>
  `{"message":${message},"statusCode":200,"exceptions":null,"data":{"lastAmount":${lastAmount},"transactionStatusId":1,"errorCode":null,"errorMessage":null,"isSuccess":true},"oldData":null,"errors":null}`;
const example = (amount) =>
  `{"amount": ${amount}, "referenceCode": "${referenceCode}", "reason": "Product return"}`;

test("the page's three examples give its answers digit for digit", async () => {
  const { t, netahsilat, refunds } = await serveProtocols();
  await t.addPayment({ reference: referenceCode, amount: 1500_00 });
  expect((await netahsilat(REFUND, example("1.500"))).text).toBe(success("1498.500"));
  expect((await netahsilat(REFUND, example("1498.500"))).text).toBe(success("0.000"));
  await t.addPayment({ reference: "whole", amount: 1500_50 });
  expect((await netahsilat(REFUND, example("1500.500").replace(referenceCode, "whole"))).text).toBe(
    success("0.000"),
  );
  expect(await refunds()).toMatchObject(
    [1_50n, 1498_50n, 1500_50n].map((amount) => ({ amount, reason: "Product return" })),
  );
});

test.each([
  ['"refundAmount":2', 2_00n],
  ['"refundAmount":2.0,"amount":2.000', 2_00n],
  ['"refundAmount":null,"amount":2', 2_00n],
  ['"reason":null', 100_00n],
  ['"refundAmount":2,"amount":3', null],
  ['"amount":0', null],
  ['"amount":null', null],
  ['"amount":1.505', null],
  ['"amount":1e1', null],
  ['"refund_amount":2', null],
])("%s refunds %s", async (fields, amount) => {
  const { t, netahsilat, refunds } = await serveProtocols();
  await t.addPayment();
  const { status } = await netahsilat(REFUND, `{"referenceCode":"PAY-1",${fields}}`);
  expect([status, (await refunds()).map((refund) => refund.amount)]).toEqual(
    amount ? [200, [amount]] : [400, []],
  );
});

test("a cancel voids today's payment", async () => {
  const { t, netahsilat } = await serveProtocols();
  const payment = await t.addPayment({ paidAt: EARLIER_TODAY });
  expect((await netahsilat("POST /pws/payment/cancel", { referenceCode: "PAY-1" })).text).toBe(
    success("0.000", '""'),
  );
  expect((await t.payment(payment.id)).status).toBe("voided");
});

test("the bank's no carries its code", async () => {
  const { t, refundBy } = await serveProtocols();
  await t.addPayment({ lastFour: "0002" });
  expect((await refundBy("netahsilat", "PAY-1", 30_00)).body.data).toEqual({
    lastAmount: 100,
    transactionStatusId: 2,
    isSuccess: false,
    errorCode: "05",
    errorMessage: "Declined by the card's bank.",
  });
});

test("a transaction is found by exactly one of its ids", async () => {
  const { t, netahsilat, refundBy } = await serveProtocols();
  const { id } = await t.addPayment({ orderId: "ORD-1" });
  const paid = (await refundBy("netahsilat", "PAY-1", 30_00)).headers.get("x-refund-id");
  const open = await t.request({ actor: t.users.support, payment: id, amount: 20_00 });
  const find = (query) => netahsilat(`GET /pws/payment/transaction?${query}`);
  for (const query of [`transactionId=${id}`, "referenceNumber=PAY-1", "clientReferenceNumber=ORD-1"]) {
    expect((await find(query)).body.data).toEqual({
      id,
      referenceNumber: "PAY-1",
      clientReferenceNumber: "ORD-1",
      currencyType: "TRY",
      transactionId: id,
      referenceCode: "PAY-1",
      clientReferenceCode: "ORD-1",
      currency: "TRY",
      amount: 100,
      lastAmount: 70,
      pendingRefundAmount: 20,
      refundableAmount: 50,
      transactionStatusId: 1,
      transactionDate: YESTERDAY,
      refunds: [
        { refundId: paid, amount: 30, transactionStatusId: 1 },
        { refundId: open.id, amount: 20, transactionStatusId: 3 },
      ],
    });
  }
  expect((await find(`transactionId=${id}&referenceNumber=PAY-1`)).status).toBe(404);
  expect((await find("")).status).toBe(400);
});

async function withToken() {
  const served = await serveProtocols();
  const { t, nobody } = served;
  await t.addPayment();
  const { apiKey, secret: secretKey } = t.partner;
  const connect = async () => (await nobody("POST /auth/api/token/connect", { apiKey, secretKey })).body;
  const statusWith = async (token) =>
    (
      await nobody("GET /pws/payment/transaction?referenceNumber=PAY-1", undefined, {
        authorization: `Bearer ${token}`,
      })
    ).status;
  const { id: credentialId } = await t.desk.db.read.credential.findUniqueOrThrow({ where: { apiKey } });
  return { t, connect, statusWith, credentialId, issued: await connect() };
}

test("a token lasts 48 hours, on any node", async () => {
  const { t, issued, statusWith } = await withToken();
  const fields = { token: issued.token, type: "Bearer", expiry: "2026-06-17T09:00:00.0000000Z" };
  expect(issued).toMatchObject({ ...fields, data: fields });
  const otherNode = await openDesk({ settings: t.desk.settings, clock: t.clock });
  onTestFinished(() => otherNode.db.close());
  expect((await credentialOfToken(otherNode, String(issued.token)))?.apiKey).toBe(t.partner.apiKey);
  t.clock.advance(48 * HOUR_MS - 1);
  expect(await statusWith(issued.token)).toBe(200);
  t.clock.advance(1);
  expect(await statusWith(issued.token)).toBe(401);
});

test("a token dies when its credential is revoked", async () => {
  const { t, issued, statusWith, credentialId } = await withToken();
  await revokeCredential(t.desk, { actor: t.users.admin, credentialId });
  expect(await statusWith(issued.token)).toBe(401);
});

test("a token dies with the overlap of a rotation, and says so", async () => {
  const { t, issued, connect, statusWith, credentialId } = await withToken();
  await rotateCredential(t.desk, { actor: t.users.admin, credentialId, overlapHours: 1 });
  expect((await connect()).expiry).toBe("2026-06-15T10:00:00.0000000Z");
  t.clock.advance(HOUR_MS);
  expect(await statusWith(issued.token)).toBe(401);
});

test("neither a changed token nor the secret itself is let in", async () => {
  const { t, issued, statusWith } = await withToken();
  const [head, , signature] = String(issued.token).split(".");
  const claims = Buffer.from(JSON.stringify({ sub: t.partner.apiKey, exp: 9_999_999_999 })).toString(
    "base64url",
  );
  for (const token of [`${head}.${claims}.${signature}`, `${head}.${claims}.`, t.partner.secret]) {
    expect(await statusWith(token)).toBe(401);
  }
});
