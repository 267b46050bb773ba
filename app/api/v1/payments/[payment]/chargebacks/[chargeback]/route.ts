import { apiRoute, jsonBodyOf } from "@/lib/api/api-route";
import { paymentResponse } from "@/lib/api/payment-response";
import { decideChargeback } from "@/lib/payments/chargebacks";

export const PATCH = apiRoute<{ payment: string; chargeback: string }>(async (call) => {
  const { desk, actor, params } = call;
  const { payment, chargeback: reference } = params;
  await decideChargeback(desk, { actor, payment, reference, input: jsonBodyOf(call) });
  return paymentResponse(call);
});
