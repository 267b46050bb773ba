/** The short number by which people know a refund. */
export function refundNumber({ number }: { number: number }): string {
  return `R-${number}`;
}

export function readRefundNumber(text: string): number | null {
  const digits = /^r-?(\d{1,9})$/i.exec(text.trim())?.[1];
  return digits === undefined ? null : Number(digits);
}
