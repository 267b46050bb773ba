import { apiRoute, jsonBodyOf, jsonResponse } from "@/lib/api/api-route";
import { paymentJson } from "@/lib/payments/payment-json";
import { readPayment } from "@/lib/payments/read-payment";
import { settlePayment } from "@/lib/payments/settle-payment";

export const GET = apiRoute<{ payment: string }>(async ({ desk, actor, params: { payment } }) =>
  jsonResponse(paymentJson(await readPayment(desk, { actor, payment }))),
);

export const PATCH = apiRoute<{ payment: string }>(async (call) => {
  const { desk, actor, params } = call;
  await settlePayment(desk, { actor, payment: params.payment, input: jsonBodyOf(call) });
  return jsonResponse(paymentJson(await readPayment(desk, { actor, payment: params.payment })));
});
