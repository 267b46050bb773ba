import type { AmountValue } from "@/components/ui/amount-input";
import type { RefundForm } from "@/lib/core/refunds/refund-form";

export type RefundMode = "items" | "amount" | "all";

/** What is typed for a ticked item: a number of units, or an amount. */
export type ItemDraft = { quantity: string } | { amount: AmountValue };

export interface RefundDraft {
  mode: RefundMode;
  amount: AmountValue;
  /** By item id. */
  items: Partial<Record<string, ItemDraft>>;
}

export type Wanted = Pick<RefundForm, "amount" | "items" | "full">;

type DraftGap = "amount" | "items" | "itemValue";

function lineOf(reference: string, draft: ItemDraft): NonNullable<Wanted["items"]>[number] | null {
  if ("amount" in draft) return draft.amount.amount ? { reference, amount: draft.amount.amount } : null;
  const quantity = /^\d{1,7}$/.test(draft.quantity.trim()) ? Number(draft.quantity) : 0;
  return quantity > 0 ? { reference, quantity } : null;
}

/** What the draft asks for, or what it still lacks. Only the mode "all" ever means everything. */
export function readDraft({ mode, amount, items }: RefundDraft): Wanted | DraftGap {
  if (mode === "all") return { full: true };
  if (mode === "amount") return amount.amount ? { amount: amount.amount } : "amount";
  const lines = Object.entries(items).flatMap(([id, draft]) => (draft ? [lineOf(id, draft)] : []));
  if (lines.length === 0) return "items";
  return lines.every((line) => line !== null) ? { items: lines } : "itemValue";
}
