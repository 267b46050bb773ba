/** The digits that Excel keeps of a number. */
export const EXCEL_DIGITS = 15;
const MAX_DECIMALS = 9;

/** A number in any notation with a decimal point ("1.25E+3") as plain digits ("1250"), or null. */
export function plainDigits(text: string): string | null {
  const [, sign, whole = "", fraction = "", exponent = "0"] =
    /^(-?)(\d{0,40})(?:\.(\d{0,60}))?(?:e([+-]?\d{1,2}))?$/i.exec(text) ?? [];
  if (sign === undefined || !(whole || fraction)) return null;
  const point = whole.length + Number(exponent);
  const digits = point > 0 ? (whole + fraction).padEnd(point, "0") : "0".repeat(1 - point) + whole + fraction;
  const before = digits.slice(0, Math.max(point, 1)).replace(/^0+(?=\d)/, "");
  const after = digits.slice(Math.max(point, 1)).replace(/0+$/, "");
  return sign + before + (after && `.${after}`);
}

/** A workbook stores 19.99 as 19.989999999999998. This gives back the number that Excel shows. */
export function withoutBinaryNoise(plain: string): string {
  const sign = plain.startsWith("-") ? "-" : "";
  const [whole = "", fraction = ""] = plain.slice(sign.length).split(".");
  const kept = Math.min(MAX_DECIMALS, Math.max(0, EXCEL_DIGITS - whole.length));
  if (fraction.length <= kept) return plain;
  const rounded = BigInt(whole + fraction.slice(0, kept)) + (fraction.charAt(kept) >= "5" ? 1n : 0n);
  return plainDigits(`${sign}${rounded}e-${kept}`) ?? plain;
}
