import { DAY_MS } from "@/lib/base/calendar/clock";
import type { Hold } from "@/lib/core/payments/breakdown";
import { chooseMethod } from "@/lib/core/refunds/choose-method";
import type { PayoutDoubts } from "@/lib/core/refunds/payout-doubts";
import { windowEndOf } from "@/lib/core/refunds/plan-refund";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { COUNTED_STATUSES } from "@/lib/core/refunds/refund-states";
import { holdOfRefund } from "@/lib/core/refunds/wait-of";
import type { People } from "@/lib/features/refund-views/read-people";
import type { RefundWithRelations } from "@/lib/features/refund-views/summarize-refunds";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { type PeopleWarning, peopleWarnings } from "./people-warnings";
import type { RelatedRefund } from "./related-refunds";

/** The same amount to the same customer within this many days may be the same refund. */
const DUPLICATE_DAYS = 7;
const FREQUENT_COUNT = 3;
const FREQUENT_DAYS = 90;
const NEAR_DAYS = 3;

export type Warning =
  | PeopleWarning
  | { kind: "held"; hold: Hold }
  /** It takes more than an earlier record of its sale left. */
  | { kind: "freed"; name: string }
  /** People let the payment's refunds go without a match at its provider. */
  | { kind: "unchecked" }
  /** It needs approval only because its requester is past this daily limit. */
  | { kind: "daily_limit"; limit: bigint; currency: string }
  | { kind: "other_holder" }
  | { kind: "shared_iban"; numbers: string[] }
  | { kind: "payout_changed"; wasPayable: boolean }
  /** A transfer has no check at the provider, so the sale is `confirmed` only if something else has done that. */
  | { kind: "transfer"; afterFailure: boolean; confirmed: boolean }
  | { kind: "duplicate"; number: string; samePayment: boolean }
  | { kind: "frequent"; count: number; days: number }
  /** A cancel that a partner asked for is withdrawn at day-end, where any other void becomes a credit. */
  | { kind: "void_ends" | "cancel_ends"; at: Date }
  | { kind: "cancel_missed" }
  | { kind: "late" | "due_soon" | "window_closes" | "window_closed"; at: Date };

function daysBetween(earlier: Date, later: Date): number {
  return (later.getTime() - earlier.getTime()) / DAY_MS;
}

function historyWarnings(
  refund: RefundWithRelations,
  related: readonly RelatedRefund[],
  now: Date,
): Warning[] {
  const others = related.filter(
    ({ number, status }) => number !== refund.number && COUNTED_STATUSES.includes(status),
  );
  const alike = others.filter(
    ({ amount, currency }) => amount === refund.amount && currency === refund.currency,
  );
  const twin =
    alike.find(({ paymentId }) => paymentId === refund.paymentId) ??
    alike.find(({ createdAt }) => Math.abs(daysBetween(createdAt, refund.createdAt)) <= DUPLICATE_DAYS);
  const count = others.filter(({ createdAt }) => daysBetween(createdAt, now) <= FREQUENT_DAYS).length;
  const warnings: Warning[] = [];
  if (twin) {
    const samePayment = twin.paymentId === refund.paymentId;
    warnings.push({ kind: "duplicate", number: refundNumber(twin), samePayment });
  }
  if (count >= FREQUENT_COUNT) warnings.push({ kind: "frequent", count, days: FREQUENT_DAYS });
  return warnings;
}

function payoutWarnings(refund: RefundWithRelations, doubts: PayoutDoubts | null): Warning[] {
  const warnings: Warning[] = [];
  if (doubts?.otherHolder) warnings.push({ kind: "other_holder" });
  if (doubts?.usedFor.length) warnings.push({ kind: "shared_iban", numbers: doubts.usedFor });
  if (refund.payoutVersion > 0) warnings.push({ kind: "payout_changed", wasPayable: refund.sendCount > 0 });
  if (refund.insteadOfCard) {
    const confirmed = refund.payment.providerConfirmedAt !== null;
    warnings.push({ kind: "transfer", afterFailure: refund.parentId !== null, confirmed });
  }
  return warnings;
}

function timeWarnings(refund: RefundWithRelations, now: Date): Warning[] {
  const warnings: Warning[] = [];
  const { voidUntil } = chooseMethod({ ...refund, now });
  if (voidUntil) warnings.push({ kind: refund.voidOnly ? "cancel_ends" : "void_ends", at: voidUntil });
  else if (refund.voidOnly) warnings.push({ kind: "cancel_missed" });
  if (daysBetween(now, refund.dueAt) <= NEAR_DAYS) {
    warnings.push({ kind: refund.dueAt < now ? "late" : "due_soon", at: refund.dueAt });
  }
  const windowEnd = windowEndOf(refund.payment, refund.account);
  if (!refund.insteadOfCard && daysBetween(now, windowEnd) <= NEAR_DAYS) {
    warnings.push({ kind: windowEnd < now ? "window_closed" : "window_closes", at: windowEnd });
  }
  return warnings;
}

/** What an approver should know before deciding. `related` are the refunds of the payment and its customer. */
export function findWarnings(
  refund: RefundWithRelations,
  {
    related,
    people,
    payout,
    actor,
    now,
  }: {
    related: readonly RelatedRefund[];
    people: People;
    payout: PayoutDoubts | null;
    actor: UserActor;
    now: Date;
  },
): Warning[] {
  if (refund.status !== "awaiting_approval") return [];
  const hold = holdOfRefund(refund);
  const held: Warning[] = hold ? [{ kind: "held", hold }] : [];
  const freed: Warning[] = refund.freedByName ? [{ kind: "freed", name: refund.freedByName }] : [];
  const unchecked: Warning[] = refund.payment.saleCheck === "waived" ? [{ kind: "unchecked" }] : [];
  const { passedDailyLimit: limit, currency } = refund;
  const pastLimit: Warning[] = limit === null ? [] : [{ kind: "daily_limit", limit, currency }];
  return [
    ...held,
    ...freed,
    ...payoutWarnings(refund, payout),
    ...unchecked,
    ...pastLimit,
    ...peopleWarnings(people, actor.id),
    ...historyWarnings(refund, related, now),
    ...timeWarnings(refund, now),
  ];
}
