import { paymentJson } from "@/lib/payments/payment-json";
import { readPayment } from "@/lib/payments/read-payment";
import { jsonResponse } from "./api-route";
import type { PartnerCall } from "./partner-route";

/** The payment that the path names, as it is now. */
export async function paymentResponse(
  { desk, actor, params: { payment } }: PartnerCall<{ payment: string }>,
  status = 200,
): Promise<Response> {
  return jsonResponse(paymentJson(await readPayment(desk, { actor, payment })), status);
}
