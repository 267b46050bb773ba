import { parseJson } from "@/lib/base/text/parse-json";

const RATE_FIELDS = ["taxRate", "shippingTaxRate"];
/** So few digits come back from a number as they went in. */
const SHORT_DECIMAL = /^\d{1,3}\.\d{1,9}0*$/;

class Fraction {
  constructor(readonly digits: string) {}
}

function withRates(value: unknown, field = ""): unknown {
  if (value instanceof Fraction)
    return RATE_FIELDS.includes(field) && SHORT_DECIMAL.test(value.digits)
      ? Number(value.digits)
      : Number.NaN;
  if (Array.isArray(value)) return value.map((one) => withRates(one));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, withRates(one, name)]));
}

/** Only a rate may have decimals. Any other number with them is NaN, which no schema takes. */
export function parseApiJson(body: Uint8Array | string): unknown {
  let hasFractions = false;
  const value = parseJson(body, (digits) => {
    if (/^-?\d+$/.test(digits)) return Number(digits);
    hasFractions = true;
    return new Fraction(digits);
  });
  return hasFractions ? withRates(value) : value;
}
