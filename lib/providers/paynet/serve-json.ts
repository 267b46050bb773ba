import type { Refund, RefundStatus } from "@/lib/db/models";
import { protocolDataOf } from "@/lib/providers/protocol-data";
import { type AllFieldsOf, writeJson } from "@/lib/providers/wire-values";
import { PAYNET_CODES, type paynetCallbackSchema } from "./wire";

const VERDICTS: Partial<Record<RefundStatus, string>> = {
  succeeded: "İade gerçekleştirildi.",
  failed: "İade banka tarafından gerçekleştirilmedi.",
  rejected: "İade talebi reddedildi.",
  cancelled: "İade talebi gönderilmeden geri çekildi.",
};

type Verdict = Pick<Refund, "id" | "status" | "resultMessage">;

/** Null while the refund is open. */
export function paynetVerdictOf({ status, resultMessage }: Verdict): string | null {
  const verdict = VERDICTS[status] ?? null;
  return status === "failed" && resultMessage ? `${verdict} ${resultMessage}` : verdict;
}

/** What to post, unsigned, for a refund in this status. Null unless it is final and its request gave a `succeedUrl`. */
export function paynetCallback(
  refund: Verdict & Pick<Refund, "protocol" | "protocolData">,
): { url: string; body: string } | null {
  const { succeedUrl, paymentKey } = protocolDataOf(refund, "paynet");
  const message = paynetVerdictOf(refund);
  if (!succeedUrl || !message) return null;
  const callback: AllFieldsOf<typeof paynetCallbackSchema> = {
    xact_id: paymentKey,
    code: String(refund.status === "succeeded" ? PAYNET_CODES.success : PAYNET_CODES.failure),
    status: refund.status,
    message,
    refund_id: refund.id,
  };
  return { url: succeedUrl, body: writeJson(callback) };
}
