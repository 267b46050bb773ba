import { recordChargeback } from "@/lib/core/payments/chargebacks";
import { apiRoute, jsonBodyOf } from "@/lib/entry/api/api-route";
import { paymentResponse } from "@/lib/entry/api/payment-response";

export const POST = apiRoute<{ payment: string }>(async (call) => {
  const { desk, actor, params } = call;
  const { created } = await recordChargeback(desk, {
    actor,
    payment: params.payment,
    input: jsonBodyOf(call),
  });
  return paymentResponse(call, created ? 201 : 200);
});
