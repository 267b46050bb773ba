import { apiRoute, jsonBodyOf } from "@/lib/api/api-route";
import { paymentResponse } from "@/lib/api/payment-response";
import { settlePayment } from "@/lib/payments/settle-payment";

export const GET = apiRoute<{ payment: string }>((call) => paymentResponse(call));

export const PATCH = apiRoute<{ payment: string }>(async (call) => {
  const { desk, actor, params } = call;
  await settlePayment(desk, { actor, payment: params.payment, input: jsonBodyOf(call) });
  return paymentResponse(call);
});
