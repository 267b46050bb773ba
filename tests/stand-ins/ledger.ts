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

const ISTANBUL_DAY = new Intl.DateTimeFormat("en", { timeZone: "Europe/Istanbul", dateStyle: "short" });

/** A provider's own books. They share no code with ours, so that a test can compare the two. */
export class Ledger {
  readonly sales = new Map<string, Sale>();
  readonly entries: Entry[] = [];

  constructor(readonly clock: Clock) {}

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
    return ISTANBUL_DAY.format(paidAt) === ISTANBUL_DAY.format(this.clock.now());
  }

  enter(order: Order, status: Entry["status"]): Entry | Refused {
    const { saleId, itemId } = order;
    const sale = [...this.sales.values()].find(
      ({ id, items }) => id === saleId || items.some((item) => item.id === itemId),
    );
    if (!sale) return "no_sale";
    const paid = sale.items.find(({ id }) => id === itemId)?.amount ?? sale.amount;
    const remaining = paid - this.total(sale, ["paid", "pending"], itemId);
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
