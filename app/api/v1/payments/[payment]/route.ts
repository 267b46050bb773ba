import { captureOrFailPayment } from "@/lib/core/recording/capture-or-fail-payment";
import { apiRoute, jsonBodyOf } from "@/lib/entry/api/api-route";
import { paymentResponse } from "@/lib/entry/api/payment-response";

export const GET = apiRoute<{ payment: string }>((call) => paymentResponse(call));

export const PATCH = apiRoute<{ payment: string }>(async (call) => {
  const { desk, actor, params } = call;
  await captureOrFailPayment(desk, { actor, payment: params.payment, input: jsonBodyOf(call) });
  return paymentResponse(call);
});
