import type { PartnerCall } from "@/lib/features/partner-requests/partner-route";
import { paymentJson } from "@/lib/features/payment-views/payment-json";
import { readPayment } from "@/lib/features/payment-views/read-payment";
import { jsonResponse } from "./api-route";

/** The payment that the path names, as it is now. */
export async function paymentResponse(
  { desk, actor, params: { payment } }: PartnerCall<{ payment: string }>,
  status = 200,
): Promise<Response> {
  return jsonResponse(paymentJson(desk, await readPayment(desk, { actor, payment })), status);
}
