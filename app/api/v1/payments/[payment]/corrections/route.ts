import { apiRoute, jsonBodyOf } from "@/lib/api/api-route";
import { paymentResponse } from "@/lib/api/payment-response";
import { correctPayment } from "@/lib/payments/correct-payment";

export const POST = apiRoute<{ payment: string }>(async (call) => {
  const { desk, actor, params } = call;
  await correctPayment(desk, { actor, payment: params.payment, input: jsonBodyOf(call) });
  return paymentResponse(call);
});
