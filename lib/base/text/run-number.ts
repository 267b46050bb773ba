/** The short number by which people know a payout run. */
export function runNumber(number: number): string {
  return `P-${number}`;
}

export function readRunNumber(text: string): number | null {
  const digits = /^p-?(\d{1,9})$/i.exec(text.trim())?.[1];
  return digits === undefined ? null : Number(digits);
}
