import { formatMoney } from "@/lib/base/money/format-money";
import { formatRate } from "@/lib/base/money/tax-rate";
import type { FieldChange, ListedLine } from "@/lib/platform/audit/events/payments";
import type { Language } from "./describe-problem";
import { formatDate } from "./format-date";

export type ChangeWords = Record<"field" | "from" | "to", string>;

function valuesOf(
  change: FieldChange,
  currency: string,
  { locale, timeZone, messages }: Language,
): (string | null)[] {
  const money = (amount: number): string => formatMoney(amount, currency, locale);
  switch (change.field) {
    case "amount":
    case "shipping":
    case "commission":
      return [change.from, change.to].map((amount) => (amount === null ? null : money(amount)));
    case "paidAt":
      return [change.from, change.to].map(
        (time) => time && formatDate(time, { style: "datetime", locale, timeZone }),
      );
    case "items": {
      const write = ({ name, quantity, amount, providerReference }: ListedLine): string =>
        `${name} × ${quantity} (${[money(amount), providerReference].filter(Boolean).join(", ")})`;
      const [from, to] = [change.from.map(write), change.to.map(write)];
      // One changed line would be lost among hundreds that stayed.
      const differing = [
        from.filter((line) => !to.includes(line)),
        to.filter((line) => !from.includes(line)),
      ];
      return (differing.flat().length > 0 ? differing : [from, to]).map((lines) => lines.join("; ") || null);
    }
    case "taxRates":
      return [change.from, change.to].map((lines) =>
        lines
          .map(({ name, isShipping, taxRate }) => {
            const rate = taxRate === null ? messages.common.none : formatRate(taxRate, locale);
            return `${isShipping ? messages.payments.items.shipping : name} (${rate})`;
          })
          .join("; "),
      );
    default:
      return [change.from, change.to];
  }
}

/** The fields of a payment before and after a correction, in plain words. */
export function describeChanges(
  changes: readonly FieldChange[],
  currency: string,
  language: Language,
): ChangeWords[] {
  const { payments, common } = language.messages;
  return changes.map((change) => {
    const [from, to] = valuesOf(change, currency, language);
    return { field: payments.changed[change.field], from: from ?? common.none, to: to ?? common.none };
  });
}
