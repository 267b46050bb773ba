import { dateIn, startOfDate } from "@/lib/base/calendar/business-day";
import { addMs, DAY_MS, HOUR_MS, MINUTE_MS } from "@/lib/base/calendar/clock";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import { SANDBOX_CARDS } from "@/lib/providers/sandbox/connect";
import type { Dice } from "./dice";
import type { Story } from "./refund-story";
import { samplePayment, withLastFour } from "./sample-payment";
import { type Shop, SHOPS, SHOPS_BY_SHARE } from "./sample-shops";

export const SAMPLE_DAYS = 90;
const TIME_ZONE = "Europe/Istanbul";
const REFUNDED_SHARE = 0.22;
const MINUTES_A_DAY = DAY_MS / MINUTE_MS;

export interface Sale {
  shop: Shop;
  input: PaymentInput;
  stories: Story[];
}

export interface SalesPlan {
  dice: Dice;
  total: number;
  now: Date;
}

export function startOfSampleDay(now: Date, daysAgo: number): Date {
  return startOfDate(dateIn(now, TIME_ZONE), TIME_ZONE, -daysAgo);
}

function usualStory({ dice, now }: SalesPlan, paidAt: Date): Story {
  const minutes = dice.chance(0.08)
    ? dice.between(10, 120)
    : dice.between(1, 12) * MINUTES_A_DAY + dice.between(-120, 120);
  const daysSince = (now.getTime() - paidAt.getTime()) / DAY_MS - minutes / MINUTES_A_DAY;
  const via = dice.chance(0.4) ? "api" : "dashboard";
  const decided = dice.chance(0.08)
    ? "rejected"
    : via === "dashboard" && dice.chance(0.05)
      ? "withdrawn"
      : "paid";
  // Only the newest requests wait, however large the sample is.
  const ending = daysSince < 1 && dice.chance(0.5) ? "waiting" : decided;
  return { after: { minutes }, part: dice.pick(["all", "item", "item", "amount"]), via, ending };
}

/** Sales that make sure of a full queue and of a refund in every state, whatever the dice say. */
export function showcaseSales({ dice, total, now }: SalesPlan): Sale[] {
  const sales: Sale[] = [];
  function add(
    shop: Shop,
    paidAt: Date,
    stories: Partial<Story>[],
    alter = (input: PaymentInput) => input,
  ): void {
    const input = alter(samplePayment(dice, { shop, paidAt, index: total - sales.length, customers: 60 }));
    const usual: Story = {
      after: { minutes: MINUTES_A_DAY },
      part: "item",
      via: "dashboard",
      ending: "paid",
    };
    sales.push({ shop, input, stories: stories.map((story) => ({ ...usual, ...story })) });
  }
  const daysAgo = (days: number): Date =>
    addMs(startOfSampleDay(now, days), dice.between(9 * HOUR_MS, 20 * HOUR_MS));
  const today = new Date(Math.max(startOfSampleDay(now, 0).getTime(), now.getTime() - 2 * HOUR_MS));
  const card = (lastFour: string) => (input: PaymentInput) => withLastFour(input, lastFour);
  const laptop = (input: PaymentInput): PaymentInput => ({
    ...input,
    amount: 53_999_90n,
    items: [
      { reference: `${input.reference}-1`, name: "Dizüstü bilgisayar", quantity: 1, amount: 53_999_90n },
    ],
  });
  const { clothes, electronics, furniture } = SHOPS;

  add(clothes, daysAgo(5), [{}], card(SANDBOX_CARDS.cannotTell));
  add(clothes, daysAgo(6), [{}], card(SANDBOX_CARDS.declines));
  for (const days of [4, 5, 6]) add(furniture, daysAgo(days), [{ ending: "unpaid" }]);
  add(clothes, today, [{ after: { minutes: 1 }, part: "amount", via: "api" }]);
  add(clothes, daysAgo(7), [{ ending: "rejected" }]);
  add(clothes, daysAgo(8), [{ ending: "withdrawn" }]);
  add(electronics, daysAgo(5), [{ part: "all", ending: "half approved" }], laptop);
  add(clothes, addMs(startOfSampleDay(now, 2), 8 * HOUR_MS), [{ after: { minutes: 20 }, part: "all" }]);
  add(clothes, today, [{ after: { minutes: 1 }, part: "all", ending: "waiting" }]);
  add(clothes, daysAgo(9), [{}], card(SANDBOX_CARDS.losesAnswer));
  add(electronics, daysAgo(6), [
    { part: "amount" },
    { after: { minutes: 3 * MINUTES_A_DAY }, part: "amount", ending: "waiting" },
  ]);
  add(clothes, daysAgo(17), [{ ending: "waiting" }]);
  add(clothes, daysAgo(14), [{ ending: "waiting" }]);
  for (let count = 0; count < Math.min(40, total / 50); count += 1) {
    const days = dice.between(4, 14);
    const after = { minutes: (days - dice.between(1, 3)) * MINUTES_A_DAY };
    add(dice.pick(SHOPS_BY_SHARE), daysAgo(days), [
      { after, part: dice.pick(["all", "item", "amount"]), ending: "waiting" },
    ]);
  }
  return sales.slice(0, total);
}

/** The ordinary sales of one day. `indexes` numbers them among all. */
export function salesOfDay(plan: SalesPlan, daysAgo: number, indexes: { from: number; to: number }): Sale[] {
  const { dice, total, now } = plan;
  const start = startOfSampleDay(now, daysAgo).getTime();
  const latest = Math.max(start, Math.min(start + DAY_MS, now.getTime() - MINUTE_MS) - 1);
  const earliest = latest > start + 9 * HOUR_MS ? start + 8 * HOUR_MS : start;
  const times = Array.from({ length: indexes.to - indexes.from }, () => dice.between(earliest, latest)).sort(
    (a, b) => a - b,
  );
  return times.map((time, offset) => {
    const shop = dice.pick(SHOPS_BY_SHARE);
    const order = {
      shop,
      index: indexes.from + offset + 1,
      paidAt: new Date(time),
      customers: Math.ceil(total / 3),
    };
    const input = samplePayment(dice, order);
    if (dice.chance(0.02))
      return { shop, input: { ...input, status: daysAgo < 2 ? "pending" : "failed" }, stories: [] };
    if (!dice.chance(REFUNDED_SHARE)) return { shop, input, stories: [] };
    const stories = [usualStory(plan, order.paidAt)];
    return { shop, input: dice.chance(0.03) ? withLastFour(input, SANDBOX_CARDS.declines) : input, stories };
  });
}
