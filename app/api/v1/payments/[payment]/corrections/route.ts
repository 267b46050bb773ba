import { correctPayment } from "@/lib/core/recording/correct-payment";
import { apiRoute, jsonBodyOf } from "@/lib/entry/api/api-route";
import { paymentResponse } from "@/lib/entry/api/payment-response";

export const POST = apiRoute<{ payment: string }>(async (call) => {
  const { desk, actor, params } = call;
  await correctPayment(desk, { actor, payment: params.payment, input: jsonBodyOf(call) });
  return paymentResponse(call);
});
