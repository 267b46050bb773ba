import { expect, test } from "vitest";
import { serveProtocols } from "@/tests/support/serve-protocols";

test("an unknown path or a wrong method gets its protocol's own error", async () => {
  const { nobody } = await serveProtocols({});
  const message = expect.any(String);
  for (const [unknown, wrongMethod, allow, envelope] of [
    ["POST /payment/auth", "GET /payment/refund", "POST", { status: "failure", errorCode: "11" }],
    ["GET /v2/none", "POST /v2/reporting/payment/details/", "GET", { status: "failure" }],
    ["GET /v1/payments/a/b", "DELETE /v1/payments/a", "GET", { error: { message } }],
    ["POST /api/payment/a/b", "GET /api/payment/a/refund", "POST", { message }],
    ["POST /v1/transaction/none", "GET /v1/transaction/reversed_request", "POST", { result_code: 11 }],
    ["GET /pws/none", "GET /auth/api/token/connect", "POST", { data: { isSuccess: false } }],
  ] as const) {
    expect(await nobody(unknown), unknown).toMatchObject({ status: 404, body: envelope });
    const answer = await nobody(wrongMethod);
    expect(answer, wrongMethod).toMatchObject({ status: 405, body: envelope });
    expect(answer.headers.get("allow")).toBe(allow);
  }
});
