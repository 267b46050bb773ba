import { retirePayment } from "@/lib/core/recording/retire-payment";
import { apiRoute, jsonBodyOf } from "@/lib/entry/api/api-route";
import { paymentResponse } from "@/lib/entry/api/payment-response";

export const POST = apiRoute<{ payment: string }>(async (call) => {
  const { desk, actor, params, body } = call;
  const input = body.length > 0 ? jsonBodyOf(call) : {};
  await retirePayment(desk, { actor, payment: params.payment, input });
  return paymentResponse(call);
});
