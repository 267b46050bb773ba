/** Rates are stored in thousandths of a percent: 20% is 20,000. People and programs give and get the percentage. */
const ONE_PERCENT = 1000;
const WHOLE = BigInt(100 * ONE_PERCENT);
const PERCENTAGE = /^\d+(\.\d{1,3})?$/;

export function isTaxRate(percent: number): boolean {
  return percent <= 100 && PERCENTAGE.test(String(percent));
}

/** Read from the digits of a percentage that `isTaxRate` has passed. */
export function storedRateOf(percent: number | null | undefined): number | null {
  if (percent === null || percent === undefined) return null;
  const [whole, fraction = ""] = String(percent).split(".");
  return Number(whole + fraction.padEnd(3, "0"));
}

export function percentOf(rate: number | null): number | null {
  return rate === null ? null : rate / ONE_PERCENT;
}

/** A percentage as people write it: "20", "%20", "20 %" or "20,00". Null if it is none. */
export function readTypedRate(text: string): number | null {
  const [, whole, fraction = ""] =
    /^(\d{1,3})(?:[.,](\d+))?$/.exec(text.trim().replace(/^%\s*|\s*%$/, "")) ?? [];
  const percent = Number(`${whole}.${fraction}`);
  return isTaxRate(percent) ? percent : null;
}

/** "20%" in English and "%20" in Turkish. */
export function formatRate(percent: number, locale: string): string {
  return new Intl.NumberFormat(locale, { style: "percent", maximumFractionDigits: 3 }).format(percent / 100);
}

/** The tax that an amount includes at a stored rate. Half a minor unit is rounded up. */
export function taxIncludedIn(amount: bigint, rate: number): bigint {
  const gross = WHOLE + BigInt(rate);
  return (2n * amount * BigInt(rate) + gross) / (2n * gross);
}
