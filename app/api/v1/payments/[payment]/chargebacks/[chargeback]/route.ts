import { decideChargeback } from "@/lib/core/payments/chargebacks";
import { apiRoute, jsonBodyOf } from "@/lib/entry/api/api-route";
import { paymentResponse } from "@/lib/entry/api/payment-response";

export const PATCH = apiRoute<{ payment: string; chargeback: string }>(async (call) => {
  const { desk, actor, params } = call;
  const { payment, chargeback: reference } = params;
  await decideChargeback(desk, { actor, payment, reference, input: jsonBodyOf(call) });
  return paymentResponse(call);
});
