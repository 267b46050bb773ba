const DIGIT_RUN = /(?<!\d)\d(?:[ -]?\d){12,18}(?!\d)/g;
/** A number with other digits beside it, such as its expiry date. Groups count only at a run's start, unlike an IBAN's. */
const WITHIN_RUN = /(?<!\d)\d{15,16}(?!\d)|(?<!\d[ -]?)\d{4}(?:[ -]\d{4}){3}(?!\d)/g;
/** Visa, Mastercard, American Express and Troy, each at its own length. */
const CARD_SHAPE = /^(4\d{15}|5[1-5]\d{14}|2[2-7]\d{14}|3[47]\d{13}|(9792|65\d\d)\d{12})$/;

function passesLuhn(digits: string): boolean {
  const total = [...digits].reverse().reduce((sum, digit, index) => {
    const value = Number(digit) * (index % 2 === 0 ? 1 : 2);
    return sum + (value > 9 ? value - 9 : value);
  }, 0);
  return total % 10 === 0;
}

function maskIfCard(run: string): string {
  const digits = run.replace(/\D/g, "");
  if (!CARD_SHAPE.test(digits) || !passesLuhn(digits)) return run;
  return digits.slice(0, 6) + "*".repeat(digits.length - 10) + digits.slice(-4);
}

/** Hides all but the first six and last four digits of each card number in free text. */
export function maskCardNumbers(text: string): string {
  return text.replace(DIGIT_RUN, maskIfCard).replace(WITHIN_RUN, maskIfCard);
}

/** Card rules allow at most the first eight and the last four digits to be kept. */
export function isMaskedPan(text: string): boolean {
  const digits = text.replace(/\D/g, "").length;
  return /^[\d*xX•# -]+$/.test(text) && (digits <= 4 || (digits <= 12 && /[*xX•#]/.test(text)));
}

export function lastFourOf(maskedPan: string | null): string | null {
  return /\d{4}$/.exec(maskedPan?.replace(/[ -]/g, "") ?? "")?.[0] ?? null;
}
