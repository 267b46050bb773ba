import { readItems } from "@/lib/core/payments/find-payment";
import { isInBasket } from "@/lib/core/payments/provider-ids";
import type { Answer } from "@/lib/core/sending/answer";
import type { Call } from "./connect-request";

/** One request's worth of a refund. */
export interface Part {
  /** Echoed by iyzico and shown in its report, where it tells this part from every other refund. */
  conversationId: string;
  amount: bigint;
  currency: string;
  /** Set when the part is one line, with iyzico's id of it. Shipping has none, and goes as an amount of the payment. */
  item?: { id: string; name: string; paymentTransactionId: string | null };
}

/** Null when the refund must go item by item, and an item lacks its id. */
export async function partsOf({ desk, refund, attempt }: Call): Promise<Part[] | null> {
  const { amount, currency, lines } = refund;
  const whole = [{ conversationId: attempt.id, amount, currency }];
  if (refund.method === "void" || lines.length === 0) return whole;
  const parts = lines.map(({ itemId: id, amount, item: { name, providerReference } }, index) => ({
    conversationId: `${attempt.id}-${index + 1}`,
    amount,
    currency,
    item: { id, name, paymentTransactionId: providerReference },
  }));
  const unnamed = parts.filter(({ item }) => item.paymentTransactionId === null).map(({ item }) => item.id);
  if (unnamed.length === 0) return parts;
  const basket = (await readItems(desk.db.read, refund.payment)).filter(isInBasket);
  if (!basket.some(({ id }) => unnamed.includes(id))) return parts;
  // Asked for an amount, iyzico picks the item itself, and advises against that when there are several.
  return basket.length === 1 ? whole : null;
}

export const NO_ITEM_REFERENCE: Answer = {
  outcome: "declined",
  code: "provider_reference_missing",
  message:
    "Not sent: iyzico refunds item by item, and an item was recorded without its providerReference (paymentTransactionId).",
};

/** A part's answer. A part that has none was never sent. */
export type Results = Map<Part, Answer>;

export function paidItemIdsOf(results: Results): string[] {
  return [...results].flatMap(([{ item }, { outcome }]) => (item && outcome === "succeeded" ? item.id : []));
}

/** One answer for the refund. While any part is in doubt, all of it is, and keeps its reservation. */
export function combine(parts: Part[], results: Results): Answer {
  const answers = [...results.values()];
  const [only] = answers;
  if (only && parts.length === 1) return only;
  const paid = answers.filter(({ outcome }) => outcome === "succeeded");
  const firstThatIs = (outcome: Answer["outcome"]): [Part, Answer] | undefined =>
    [...results].find(([, answer]) => answer.outcome === outcome);
  const [part, doubt] = firstThatIs("mismatch") ?? firstThatIs("unknown") ?? [];
  if (doubt) {
    const message = `${paid.length} of ${parts.length} items paid; in doubt: ${part?.item?.name}. ${doubt.message ?? ""}`;
    return { ...doubt, message };
  }
  // With nothing paid, a reason to try later outweighs a refusal: the next send asks for every item again.
  const refusal = (firstThatIs("not_sent") ?? firstThatIs("declined"))?.[1];
  const unsent: Answer = {
    outcome: "declined",
    code: "interrupted",
    message: "The call ended before these items were paid.",
  };
  const [first] = paid;
  if (!first) return refusal ?? unsent;
  const unpaidItemIds = parts.flatMap((each) =>
    results.get(each)?.outcome === "succeeded" ? [] : (each.item?.id ?? []),
  );
  const { code, message } = unpaidItemIds.length > 0 ? (refusal ?? unsent) : first;
  const { authCode, bankReference, providerRefundId } = paid.find((answer) => answer.bankReference) ?? first;
  return { outcome: "succeeded", unpaidItemIds, code, message, authCode, bankReference, providerRefundId };
}
