import { TO_REVIEW } from "@/lib/core/payments/debts";
import { inBothModes } from "@/lib/db/reader-in-mode";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { findClosedMonth, totalsAsClosed } from "./closed-month";
import { difference, type Total, type View } from "./figures";
import { type MonthChoice, readCurrenciesOf, readMonthNames, resolveMonth } from "./month";
import { readTotals } from "./read-totals";

export type SentTotal = Omit<Total, "amount"> & { amount: string };

export interface MonthEnd {
  month: string;
  currency: string;
  /** The choices, the latest month first. */
  months: string[];
  currencies: string[];
  isOver: boolean;
  closed: { at: Date; by: string } | null;
  /** A month that is not closed has only today's. */
  totals: Record<View, SentTotal[]>;
  /** The accounts and partners that have a figure, by name. */
  accounts: { id: string; name: string }[];
  partners: { id: string; name: string }[];
  /** Failures from before debts were kept, which count as owed until a person decides. */
  toReview: number;
}

// A sum can be beyond what a JSON number holds.
const toSend = (totals: Total[]): SentTotal[] =>
  totals.map((one) => ({ ...one, amount: String(one.amount) }));

export async function readMonthEnd(
  desk: Desk,
  { actor, ...choice }: { actor: UserActor } & MonthChoice,
): Promise<MonthEnd> {
  requirePermission(actor, "read");
  const reader = inBothModes(desk.db.read);
  const months = await readMonthNames(desk);
  const currencies = await readCurrenciesOf(reader, choice.sandbox);
  const month = await resolveMonth(desk, { ...choice, currency: choice.currency ?? currencies[0] });
  const { currency, sandbox, end } = month;

  const today = await desk.db.snapshot((moment) => readTotals(inBothModes(moment), month));
  const closing = await findClosedMonth(reader, month);
  const closed = closing ? totalsAsClosed(closing) : [];
  const closer = closing && (await reader.user.findUnique({ where: { id: closing.closedById } }));

  const ids = new Set([...today, ...closed].flatMap(({ accountId, partnerId }) => [accountId, partnerId]));
  const named = { select: { id: true, name: true }, orderBy: { name: "asc" } } as const;
  return {
    month: month.month,
    currency,
    months: [...new Set([...months, month.month])].sort().reverse(),
    currencies: [...new Set([...currencies, currency])],
    isOver: desk.clock.now() >= end,
    closed: closing && { at: closing.closedAt, by: closer?.name ?? "" },
    totals: {
      closed: toSend(closed),
      adjustments: toSend(closing ? difference(today, closed) : []),
      today: toSend(today),
    },
    accounts: (await reader.providerAccount.findMany(named)).filter(({ id }) => ids.has(id)),
    partners: (await reader.partner.findMany(named)).filter(({ id }) => ids.has(id)),
    toReview: await reader.refund.count({
      where: { ...TO_REVIEW, sandbox, NOT: [{ currency: { not: currency } }, { createdAt: { gte: end } }] },
    }),
  };
}
