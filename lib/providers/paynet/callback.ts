import { writeMoney } from "@/lib/base/money/decimal";
import type { Refund, RefundStatus } from "@/lib/db/models";
import type { Notice } from "@/lib/features/webhooks/format";
import { protocolDataOf } from "@/lib/providers/shared/protocol-data";
import type { AllFieldsOf } from "@/lib/providers/shared/wire-values";
import { PAYNET_CODES, type paynetCallbackSchema, paynetHundredths } from "./wire";

const VERDICTS: Partial<Record<RefundStatus, string>> = {
  succeeded: "İade gerçekleştirildi.",
  rejected: "İade talebi reddedildi.",
  cancelled: "İade talebi gönderilmeden geri çekildi.",
};

/** How a finished refund ended, in Paynet's language. */
export function paynetVerdictOf({
  status,
  resultMessage,
  amount,
  requestedAmount,
  currency,
}: Refund): string {
  if (status === "succeeded" && amount < requestedAmount) {
    return `İadenin yalnızca ${writeMoney(amount, currency)} tutarındaki kısmı gerçekleştirildi.`;
  }
  return VERDICTS[status] ?? `İade gerçekleştirilemedi. ${resultMessage ?? ""}`.trim();
}

/** The body that a request's `succeedUrl` receives. */
export function renderPaynetCallback({ refund }: Notice): string {
  return JSON.stringify({
    xact_id: protocolDataOf(refund, "paynet").paymentKey ?? refund.payment.reference,
    code: String(refund.status === "succeeded" ? PAYNET_CODES.success : PAYNET_CODES.failure),
    status: refund.status,
    message: paynetVerdictOf(refund),
    refund_id: refund.id,
    refund_version: refund.version,
    amount: paynetHundredths(refund.amount, refund.currency),
  } satisfies AllFieldsOf<typeof paynetCallbackSchema>);
}
