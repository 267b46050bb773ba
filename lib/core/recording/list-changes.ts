import { percentOf } from "@/lib/base/money/tax-rate";
import { type PaymentInput, withMaskedText } from "@/lib/core/payments/payment-input";
import { linesOf } from "@/lib/core/payments/payment-lines";
import type { FieldChange, ListedLine } from "@/lib/platform/audit/events/payments";

const numberOrNull = (amount: bigint | null | undefined): number | null => (amount ? Number(amount) : null);

function listedLinesOf(content: PaymentInput): (ListedLine & { reference: string })[] {
  return linesOf(content)
    .filter((line) => !line.isShipping)
    .map(({ reference, name, quantity, listedAmount, providerReference }) => ({
      reference,
      name,
      quantity,
      amount: Number(listedAmount),
      providerReference,
    }));
}

/** Rates are a change apart from the items, because they say nothing of where money goes. */
function compareRates(before: PaymentInput, after: PaymentInput): FieldChange {
  const rates = new Map(linesOf(before).map(({ reference, taxRate }) => [reference, taxRate]));
  const changed = linesOf(after)
    .map((line) => ({ ...line, earlier: rates.get(line.reference) ?? null }))
    .filter(({ taxRate, earlier }) => taxRate !== earlier);
  const side = (rate: "earlier" | "taxRate") =>
    changed.map((line) => ({ name: line.name, isShipping: line.isShipping, taxRate: percentOf(line[rate]) }));
  return { field: "taxRates", from: side("earlier"), to: side("taxRate") };
}

function compareFields(before: PaymentInput, after: PaymentInput): FieldChange[] {
  const both = <Value>(read: (content: PaymentInput) => Value) => ({ from: read(before), to: read(after) });
  return [
    { field: "amount", ...both(({ amount }) => Number(amount)) },
    { field: "paidAt", ...both(({ paidAt }) => paidAt.toISOString()) },
    { field: "orderId", ...both(({ orderId }) => orderId ?? null) },
    { field: "providerAccount", ...both(({ providerAccount }) => providerAccount ?? null) },
    { field: "providerReference", ...both(({ providerReference }) => providerReference ?? null) },
    { field: "customerId", ...both(({ customer }) => customer?.id ?? null) },
    { field: "customerName", ...both(({ customer }) => customer?.name ?? null) },
    { field: "customerEmail", ...both(({ customer }) => customer?.email ?? null) },
    { field: "items", ...both(listedLinesOf) },
    { field: "shipping", ...both(({ shipping }) => numberOrNull(shipping)) },
    { field: "commission", ...both(({ commission }) => numberOrNull(commission)) },
    compareRates(before, after),
  ];
}

/** What differs between two contents of one payment. `providerAccount` must be the account's name in both. */
export function listChanges(before: PaymentInput, after: PaymentInput): FieldChange[] {
  const differs = compareFields(before, after).map(
    ({ from, to }) => from !== to && JSON.stringify(from) !== JSON.stringify(to),
  );
  if (!differs.includes(true)) return [];
  // Removing a card number must not copy it into the audit log, which keeps it for good.
  return compareFields(withMaskedText(before), withMaskedText(after)).filter((_, index) => differs[index]);
}
