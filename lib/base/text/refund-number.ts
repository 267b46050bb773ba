/** The short number by which people know a refund. */
export function refundNumber({ number }: { number: number }): string {
  return `R-${number}`;
}
