import { apiRoute, jsonBodyOf } from "@/lib/api/api-route";
import { paymentResponse } from "@/lib/api/payment-response";
import { recordChargeback } from "@/lib/payments/chargebacks";

export const POST = apiRoute<{ payment: string }>(async (call) => {
  const { desk, actor, params } = call;
  const { created } = await recordChargeback(desk, {
    actor,
    payment: params.payment,
    input: jsonBodyOf(call),
  });
  return paymentResponse(call, created ? 201 : 200);
});
