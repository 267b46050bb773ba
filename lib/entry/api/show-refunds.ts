import { refundJson, type RefundJson } from "@/lib/core/refunds/refund-json";
import { OPEN_STATUSES } from "@/lib/core/refunds/refund-states";
import type { RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { isRestored } from "@/lib/platform/context/installation";

/** Only an open refund can be held by a restore, so the usual answer costs no further read. */
export async function showRefunds(desk: Desk, refunds: readonly RefundRecord[]): Promise<RefundJson[]> {
  const restored =
    refunds.some(({ status }) => OPEN_STATUSES.includes(status)) && (await isRestored(desk.db.read));
  return refunds.map((refund) => refundJson(desk, refund, restored));
}
