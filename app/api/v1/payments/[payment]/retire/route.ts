import { apiRoute, jsonBodyOf } from "@/lib/api/api-route";
import { paymentResponse } from "@/lib/api/payment-response";
import { retirePayment } from "@/lib/payments/retire-payment";

export const POST = apiRoute<{ payment: string }>(async (call) => {
  const { desk, actor, params, body } = call;
  const input = body.length > 0 ? jsonBodyOf(call) : {};
  await retirePayment(desk, { actor, payment: params.payment, input });
  return paymentResponse(call);
});
