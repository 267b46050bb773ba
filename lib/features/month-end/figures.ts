/** start + requested − paid − dropped = end, for each refund and so for any set of them. */
export const BALANCE_FIGURES = ["start", "requested", "paid", "dropped", "end"] as const;

/** Parts of what was paid. */
export const PAID_FIGURES = ["commission", "tax"] as const;

/** These are about payments, and stand outside the balance. */
export const LOSS_FIGURES = [
  ...["charged_back", "chargeback_lost", "chargeback_won"],
  ...["overpaid", "recovered", "written_off"],
] as const;

export const FIGURES = [...BALANCE_FIGURES, ...PAID_FIGURES, ...LOSS_FIGURES] as const;

/** The names are stored with closed months. */
export type Figure = (typeof FIGURES)[number];

/** Today's figures are those as closed plus the adjustments. */
export const VIEWS = ["closed", "adjustments", "today"] as const;
export type View = (typeof VIEWS)[number];

/** Why a line is in its figure, where the figure's own name does not say it. */
export const CAUSES = [
  ...["outside", "split", "taken_over", "given_back"],
  ...["rejected", "cancelled", "entered_in_error", "closed", "nothing_left", "owed_again"],
] as const;
export type Cause = (typeof CAUSES)[number];

export interface Total {
  figure: Figure;
  accountId: string;
  partnerId: string;
  /** Of KDV, as a percentage. */
  rate?: number;
  amount: bigint;
}

/** One row behind a figure. */
export interface Line extends Total {
  /** The refund's, or 0 for a chargeback or an overpayment, which names its payment. */
  number: number;
  paymentId?: string;
  cause?: Cause;
  at?: Date;
}

/** Narrows a month to some of its lines. */
export type LineFilter = { [Key in Exclude<keyof Total, "amount">]?: Total[Key] | null };

export function matches(total: Omit<Total, "amount">, filter: LineFilter): boolean {
  return (["figure", "accountId", "partnerId", "rate"] as const).every(
    (key) => (filter[key] ?? total[key]) === total[key],
  );
}

/** Adds up the lines that a filter matches. Amounts reach the browser as text. */
export function amountOf(
  totals: readonly (Omit<Total, "amount"> & { amount: bigint | string })[],
  filter: LineFilter,
): bigint {
  return totals.reduce((sum, total) => (matches(total, filter) ? sum + BigInt(total.amount) : sum), 0n);
}

export const keyOfTotal = ({ figure, accountId, partnerId, rate }: Total): string =>
  `${figure} ${accountId} ${partnerId} ${rate}`;

/** One total for each figure, account, partner and rate, without those that come to nothing. */
export function addUp(lines: readonly Total[]): Total[] {
  const totals = new Map<string, Total>();
  for (const line of lines) {
    const { figure, accountId, partnerId, rate } = line;
    const key = keyOfTotal(line);
    const amount = line.amount + (totals.get(key)?.amount ?? 0n);
    totals.set(key, { figure, accountId, partnerId, ...(rate !== undefined && { rate }), amount });
  }
  return [...totals.values()].filter(({ amount }) => amount !== 0n);
}

export function difference(today: readonly Total[], closed: readonly Total[]): Total[] {
  return addUp([...today, ...closed.map((total) => ({ ...total, amount: -total.amount }))]);
}

export function ratesIn(totals: readonly Pick<Total, "rate">[]): number[] {
  return [...new Set(totals.flatMap(({ rate }) => rate ?? []))].sort((a, b) => a - b);
}
