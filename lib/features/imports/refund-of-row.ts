import { refundNumber } from "@/lib/core/refunds/refund-number";
import type { Refund } from "@/lib/db/models";
import type { RefundOfRow } from "./file-row";

export const REFUND_OF_ROW = { id: true, number: true, status: true, amount: true, currency: true } as const;

export function refundOfRow(refund: Pick<Refund, keyof typeof REFUND_OF_ROW>): RefundOfRow {
  const { id, status, amount, currency } = refund;
  return { id, number: refundNumber(refund), status, amount: Number(amount), currency };
}
