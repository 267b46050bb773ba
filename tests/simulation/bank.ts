// A provider with its own ledger and no idempotency key: it pays each request that reaches it.
import type { Clock } from "@/lib/base/calendar/clock";
import type { Answer } from "@/lib/core/sending/answer";
import type { Random } from "@/tests/support/random";
import type { ModelPayment, ModelRefund } from "./model";

/** What can become of a request, and how often. */
export const FATES = {
  pays: 30,
  declines: 6,
  "refuses the connection": 5,
  "asks for a pause": 2,
  "asks for day-end": 2,
  "pays and loses the answer": 9,
  "pays and breaks the connector": 2,
  "pays and answers with a wrong signature": 2,
  "pays some lines": 20,
  "never gets the request": 8,
  "pays later": 6,
  "declines later": 2,
  "pays and says declined": 5,
  "pays and denies the request": 2,
};

export type Fate = keyof typeof FATES;

export interface Entry {
  attemptId: string;
  refund: ModelRefund;
  amount: number;
  /** What the bank says of it. */
  state: "on its way" | "lost" | "paid" | "declined" | "returned";
  /** The money has left although the bank says otherwise. Nobody can know until it corrects itself. */
  isDenied?: boolean;
  /** Until then the bank calls a paid or declined entry pending. */
  decidedAt: number;
  unpaidItemIds?: string[];
}

const DENIALS: Partial<Record<Fate, Entry["state"]>> = {
  "pays and says declined": "declined",
  "pays and denies the request": "lost",
};
const LOST: Answer = { outcome: "unknown", code: "timeout" };
const PENDING_MS: [number, ...number[]] = [3000, 600_000, 3 * 86_400_000];

export class Bank {
  readonly #entries = new WeakMap<ModelPayment, Entry[]>();
  readonly #paidInPanel = new WeakMap<ModelPayment, number>();

  constructor(private readonly clock: Clock) {}

  entriesOn(payment: ModelPayment): Entry[] {
    return this.#entries.get(payment) ?? [];
  }

  entriesOf(refund: ModelRefund): Entry[] {
    return this.entriesOn(refund.payment).filter((entry) => entry.refund === refund);
  }

  isPending(entry: Entry): boolean {
    return entry.decidedAt > this.clock.now().getTime();
  }

  /** What has left, or is sure to leave, for a refund, by the bank's own word. */
  paidFor(refund: ModelRefund): number {
    return this.entriesOf(refund).reduce(
      (total, entry) => total + (entry.state === "paid" ? entry.amount : 0),
      0,
    );
  }

  mayStillPay(refund: ModelRefund): boolean {
    return this.entriesOf(refund).some((entry) => entry.state === "on its way" || this.isPending(entry));
  }

  paidOn(payment: ModelPayment): number {
    const inPanel = this.#paidInPanel.get(payment) ?? 0;
    return payment.refunds.reduce((total, refund) => total + this.paidFor(refund), inPanel);
  }

  /** What an export says is refunded: all that has left, without what is still pending. */
  shownOn(payment: ModelPayment): number {
    const pending = this.entriesOn(payment).filter(
      (entry) => entry.state === "paid" && this.isPending(entry),
    );
    return pending.reduce((total, { amount }) => total - amount, this.paidOn(payment));
  }

  payInPanel(payment: ModelPayment, amount: number): void {
    this.#paidInPanel.set(payment, (this.#paidInPanel.get(payment) ?? 0) + amount);
  }

  /** A request has left us. The bank knows nothing of it until it arrives. */
  post(refund: ModelRefund, attemptId: string, amount: number): Entry {
    const entry: Entry = { attemptId, refund, amount, state: "on its way", decidedAt: 0 };
    this.#entries.set(refund.payment, [...this.entriesOn(refund.payment), entry]);
    return entry;
  }

  /** Gives what the sender is answered, or null when its connector is to throw. */
  arrive(entry: Entry, fate: Fate, random: Random): Answer | null {
    entry.state =
      DENIALS[fate] ?? (fate.startsWith("pays") ? "paid" : fate.startsWith("declines") ? "declined" : "lost");
    entry.isDenied = fate in DENIALS;
    if (entry.isDenied && random.chance(0.15)) entry.amount = random.between(1, entry.amount);
    if (fate.endsWith("later")) entry.decidedAt = this.clock.now().getTime() + random.pick(PENDING_MS);
    switch (fate) {
      case "refuses the connection":
        return { outcome: "not_sent", cause: "unreachable" };
      case "asks for a pause":
        return { outcome: "not_sent", cause: "rate_limit", retryAfterMs: 30_000 };
      case "asks for day-end":
        return { outcome: "not_sent", cause: "day_end" };
      case "pays and loses the answer":
      case "never gets the request":
      case "pays and denies the request":
        return LOST;
      case "pays and breaks the connector":
        return null;
      case "pays and answers with a wrong signature":
        return { outcome: "mismatch", code: "signature" };
      default:
        return this.tell(entry);
    }
  }

  /** The truth about an entry, as far as the bank knows it now. */
  tell(entry: Entry): Answer {
    if (this.isPending(entry)) return { outcome: "pending" };
    if (entry.state === "paid") return { outcome: "succeeded", unpaidItemIds: entry.unpaidItemIds };
    return { outcome: entry.state === "declined" || entry.state === "returned" ? "declined" : "not_sent" };
  }
}
