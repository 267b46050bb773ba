import type { PaymentInput } from "@/lib/core/payments/payment-input";
import { linesOf } from "@/lib/core/payments/payment-lines";
import type { CorrectedFields } from "@/lib/core/recording/correction-input";
import { listChanges } from "@/lib/core/recording/list-changes";
import { contentOf } from "@/lib/core/recording/payment-rows";
import { correctedContent } from "@/lib/core/recording/plan-correction";
import type { Item, Payment } from "@/lib/db/models";
import type { FieldChange } from "@/lib/platform/audit/events/payments";
import { isWholeSale } from "./read-items";

export interface Comparison {
  /** The sale as the file has it. What the file leaves empty is not in it. */
  fields: CorrectedFields;
  /** Those of them that only add what the record lacks. */
  additions: CorrectedFields;
  /** The names of the others in which the two disagree. */
  differs: FieldChange["field"][];
  isComplete: boolean;
  /** Both list items, and none of the file's is among ours. */
  hasOtherLines: boolean;
}

function addsProviderIds(change: Extract<FieldChange, { field: "items" }>): boolean {
  const withIds = change.from.map((line, index) => ({
    ...line,
    providerReference: line.providerReference ?? change.to[index]?.providerReference ?? null,
  }));
  return JSON.stringify(withIds) === JSON.stringify(change.to);
}

export function isSameLine(item: Item, line: PaymentInput["items"][number]): boolean {
  if (item.providerReference && line.providerReference)
    return item.providerReference === line.providerReference;
  return item.name === line.name;
}

/** A shop's export lacks what the provider gave a joined payment, and must not take that away. */
function asJoined({ paidAt }: Payment, items: readonly Item[], input: PaymentInput): PaymentInput {
  const ours = linesOf(input).map((line) => items.find(({ reference }) => reference === line.reference));
  const hasProvidersItems = items.some((item) => item.providerReference) && !ours.some(Boolean);
  if (hasProvidersItems) return { ...input, paidAt, items: [], shipping: undefined };
  const lines = input.items.map((line, index) => ({
    ...line,
    providerReference: line.providerReference ?? ours[index]?.providerReference,
  }));
  return { ...input, paidAt, items: lines };
}

/** Compares a file's sale with the recorded one. `providerAccount` is the id of the account that the file means. */
export function compareSale(
  payment: Payment,
  items: readonly Item[],
  input: PaymentInput,
  providerAccount: string | undefined,
): Comparison {
  const { amount, customer, orderId, providerReference } = input;
  const { paidAt, shipping, items: lines } = payment.joinState ? asJoined(payment, items, input) : input;
  // A line that only carries the sale's rate says nothing against the items that are recorded.
  const isStandIn =
    isWholeSale(input) && items.some(({ name, isShipping }) => !isShipping && name !== lines[0]?.name);
  const listed = lines.length > 0 && !isStandIn ? lines : undefined;
  const fields = {
    amount,
    paidAt,
    customer: payment.erasedAt ? undefined : customer,
    orderId,
    providerReference,
    providerAccount,
    shipping,
    shippingTaxRate: input.shippingTaxRate,
    items: listed,
  };
  const before = contentOf(payment, items);
  const changes = listChanges(before, correctedContent(before, items, fields));

  const additions: CorrectedFields = {};
  const differs: Comparison["differs"] = [];
  for (const change of changes) {
    const { field } = change;
    if (field === "providerReference" && change.from === null)
      additions.providerReference = providerReference;
    else if (field === "items" && (items.length === 0 || addsProviderIds(change))) additions.items = listed;
    else if (field === "shipping" && items.length === 0) additions.shipping = shipping;
    else if (field === "taxRates") {
      // It comes after the items and the shipping, and can be added only where those agree.
      const isAdded = change.from.every(({ taxRate }) => taxRate === null);
      if (isAdded && !differs.includes("items") && !differs.includes("shipping")) {
        Object.assign(additions, { items: listed, shippingTaxRate: input.shippingTaxRate });
      } else {
        if (!isAdded) differs.push(field);
        if (additions.items)
          additions.items = additions.items.map((line) => ({ ...line, taxRate: undefined }));
      }
    }
    // Other details that the record lacks are no disagreement, and not worth a change by themselves.
    else if (change.from !== null || field === "shipping") differs.push(field);
  }
  const hasOtherLines =
    differs.includes("items") && !input.items.some((line) => items.some((item) => isSameLine(item, line)));
  return { fields, additions, differs, isComplete: changes.length === 0, hasOtherLines };
}
