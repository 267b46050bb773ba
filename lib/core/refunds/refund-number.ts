export { refundNumber } from "@/lib/base/text/refund-number";

export function readRefundNumber(text: string): number | null {
  const digits = /^r-?(\d{1,9})$/i.exec(text.trim())?.[1];
  return digits === undefined ? null : Number(digits);
}
