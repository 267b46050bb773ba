import { randomUUID } from "node:crypto";
import type { Clock } from "@/lib/base/calendar/clock";

/** Amounts are in kuruş. */
export interface Sale {
  id: string;
  amount: number;
  currency: string;
  paidAt: Date;
  orderId: string;
  items: { id: string; amount: number }[];
  /** Its amount is shown as something that is no number. */
  isGarbled?: boolean;
}

/** How a provider writes its lists. None of them documents this. */
export interface Listing {
  /** Rows on a page, however many more the caller asks for. */
  pageSize: number;
  /** Ids that are all digits go as JSON numbers. */
  idsAsNumbers: boolean;
  /** The last row of each page comes again on the next, as when a row has come in between. */
  repeatsRows: boolean;
}

/** A request to return money, as a provider has understood it. */
export interface Order {
  saleId?: string;
  itemId?: string;
  /** Left out, it means all that remains. */
  amount?: number;
  /** Left out, the provider chooses. */
  method?: "void" | "credit";
  /** The caller's own id of the request, and where it wants the verdict. */
  tag?: string;
  callbackUrl?: string;
}

export interface Entry extends Order {
  id: string;
  sale: Sale;
  amount: number;
  method: "void" | "credit";
  status: "pending" | "paid" | "declined";
  createdAt: Date;
}

export type Refused = "no_sale" | "too_much" | "day_end" | "too_late_to_void" | "in_progress";

const ISTANBUL_OFFSET_MS = 3 * 60 * 60 * 1000;

/** The time on the wall in Istanbul, as 2026-06-15T12:30:00. */
export function wallTimeOf(time: Date): string {
  return new Date(time.getTime() + ISTANBUL_OFFSET_MS).toISOString().slice(0, 19);
}

export const dateOf = (time: Date): string => wallTimeOf(time).slice(0, 10);

/** A sale without items is a basket of one. */
export function basketOf({ id, amount, items }: Sale): Sale["items"] {
  return items.length > 0 ? items : [{ id: `${id}-basket`, amount }];
}

/** A provider's own books. They share no code with ours, so that a test can compare the two. */
export class Ledger {
  readonly sales = new Map<string, Sale>();
  readonly entries: Entry[] = [];
  readonly listing: Listing = { pageSize: 100, idsAsNumbers: false, repeatsRows: false };
  #days = { of: 0, sales: new Map<string, Sale[]>(), numbers: new Map<string, number>() };

  constructor(readonly clock: Clock) {}

  /** Made anew when the number of sales changes, so that a page of a large ledger costs little. */
  get #index() {
    if (this.#days.of === this.sales.size) return this.#days;
    this.#days = { of: this.sales.size, sales: new Map(), numbers: new Map() };
    const { sales, numbers } = this.#days;
    for (const sale of this.sales.values()) {
      const date = dateOf(sale.paidAt);
      if (!sales.get(date)?.push(sale)) sales.set(date, [sale]);
      numbers.set(sale.id, numbers.size);
    }
    return this.#days;
  }

  salesOn(date: string): readonly Sale[] {
    return this.#index.sales.get(date) ?? [];
  }

  /** Its place among all sales, from 0. */
  numberOf({ id }: Sale): number {
    return this.#index.numbers.get(id) ?? -1;
  }

  salesOfOrder(orderId: unknown): Sale[] {
    return [...this.sales.values()].filter((sale) => sale.orderId === orderId);
  }

  /** The rows from an offset on, as `listing` has them, and how many there are in all. */
  page<Row>(given: readonly Row[], offset: number, limit = Infinity): { rows: Row[]; total: number } {
    const { pageSize, repeatsRows } = this.listing;
    const all = repeatsRows
      ? given.flatMap((row, index) => (index > 0 && index % (pageSize - 1) === 0 ? [row, row] : [row]))
      : given;
    return { rows: all.slice(offset, offset + Math.min(limit, pageSize)), total: all.length };
  }

  /** Both dates are included. */
  salesBetween(from: string, to: string): readonly Sale[] {
    return [...this.#index.sales].flatMap(([date, sales]) => (date >= from && date <= to ? sales : []));
  }

  entriesOf(sale: Sale): Entry[] {
    return this.entries.filter((entry) => entry.sale === sale);
  }

  /** The amount of each payout, in order. */
  payouts(): number[] {
    return this.entries.filter(({ status }) => status === "paid").map(({ amount }) => amount);
  }

  total(sale: Sale, statuses: Entry["status"][], itemId?: string): number {
    return this.entriesOf(sale)
      .filter((entry) => statuses.includes(entry.status) && (!itemId || entry.itemId === itemId))
      .reduce((total, entry) => total + entry.amount, 0);
  }

  isSoldToday({ paidAt }: Sale): boolean {
    return dateOf(paidAt) === dateOf(this.clock.now());
  }

  enter(order: Order, status: Entry["status"]): Entry | Refused {
    const { saleId, itemId } = order;
    const sale =
      this.sales.get(saleId ?? "") ??
      [...this.sales.values()].find((one) => basketOf(one).some(({ id }) => id === itemId));
    if (!sale) return "no_sale";
    const paid = sale.items.find(({ id }) => id === itemId)?.amount ?? sale.amount;
    const remaining =
      paid - this.total(sale, ["paid", "pending"], sale.items.length > 0 ? itemId : undefined);
    const amount = order.amount ?? remaining;
    if (amount <= 0 || amount > remaining) return "too_much";
    const today = this.isSoldToday(sale);
    if (today && amount < sale.amount) return "day_end";
    if (!today && order.method === "void") return "too_late_to_void";
    const method = order.method ?? (today ? "void" : "credit");
    const entry = { ...order, id: randomUUID(), sale, amount, method, status, createdAt: this.clock.now() };
    this.entries.push(entry);
    return entry;
  }
}
