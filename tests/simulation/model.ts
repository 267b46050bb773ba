// What the five promises mean, in plain numbers. It shares no code with the product, and learns only what callers
// are answered and what partners are told.
import type { RefundJson } from "@/lib/core/refunds/refund-json";
import type { Promises } from "./promises";

export const WINDOW_DAYS = 30;
const DAY_MS = 86_400_000;

const NEXT_STATUSES: Record<string, string[]> = {
  awaiting_approval: ["scheduled", "rejected", "cancelled"],
  scheduled: ["processing", "cancelled"],
  processing: ["succeeded", "failed", "unknown", "scheduled"],
  unknown: ["succeeded", "failed"],
  succeeded: ["failed"],
};
const OPEN = ["awaiting_approval", "scheduled", "processing", "unknown"];

/** What a customer paid at the bank, however many records of it the desk has taken. */
export interface RealSale {
  name: string;
  amount: number;
  records: ModelPayment[];
}

export interface SaleRecord {
  id: string;
  reference: string;
  providerReference: string;
  sale: RealSale;
  partner: number;
  amount: number;
  currency: string;
  paidAt: number;
  items: { reference: string; providerReference: string; name: string; amount: number; quantity: number }[];
}

export interface ModelPayment extends SaleRecord {
  refunds: ModelRefund[];
  chargebacks: { reference: string; amount: number; status: string }[];
  isRetired: boolean;
  /** What the bank paid when the payment had no room left, and how much of all overpaid was recovered or written off. */
  beyond: number;
  recovered: number;
  writtenOff: number;
  /** What the bank paid late for its refunds, and a later record of the sale has taken. */
  passedOn: number;
  /** Set if the shop's exports list it. */
  exports?: Exports;
}

/** What was refunded in the bank's panel with nobody entering it, on its way into the books. */
export interface Exports {
  /** No file has told of it yet. */
  untold: number;
  /** A file has, and it is not booked yet. */
  told: number;
  /** A person has been asked about a reported refund, and has not answered. */
  isAsked: boolean;
  /** A refund of ours that a file counted before we knew that it was paid. */
  twin?: ModelRefund;
}

export interface ModelRefund {
  id: string;
  /** The payment's reference and the refund's place in it: the same in every run with this seed. */
  name: string;
  payment: ModelPayment;
  amount: number;
  lines: { reference: string; amount: number }[];
  status: string;
  /** How many of its events the partner has been told. */
  told: number;
  requester: string | null;
  approvalsNeeded: number;
  approvers: Set<string>;
  repeated?: ModelRefund;
  /** The requests that were made for one wish of a customer, each after the one before had failed. */
  intent: ModelRefund[];
  /** The bank has said that it paid this failed refund after all. */
  paidLate?: boolean;
  /** What the bank has said against our record, until staff have ended that. */
  dispute?: "paid" | "not paid";
  /** A dishonest member of staff has called it paid. */
  isLiedAbout?: boolean;
  sentAsVoid?: boolean;
}

export const isOpen = (refund: ModelRefund): boolean => OPEN.includes(refund.status);

/** The total of the payment's refunds in these statuses, on one item if it is named. */
function totalOf(payment: ModelPayment, statuses: string[], item?: string): number {
  const shareOf = (refund: ModelRefund): number =>
    item === undefined ? refund.amount : (refund.lines.find((line) => line.reference === item)?.amount ?? 0);
  return payment.refunds
    .filter((refund) => statuses.includes(refund.status))
    .reduce((total, refund) => total + shareOf(refund), 0);
}

export const refundedOf = (payment: ModelPayment, item?: string): number =>
  totalOf(payment, ["succeeded"], item);
export const reservedOf = (payment: ModelPayment, item?: string): number => totalOf(payment, OPEN, item);

export function leftOf(payment: ModelPayment, item?: string): number {
  const sold = payment.items.find(({ reference }) => reference === item)?.amount ?? payment.amount;
  const paid = payment.isRetired ? 0 : sold;
  return paid - refundedOf(payment, item) - reservedOf(payment, item);
}

export function chargedBackOf({ chargebacks }: ModelPayment): number {
  return chargebacks.reduce((total, { status, amount }) => total + (status === "won" ? 0 : amount), 0);
}

/** What the customer has not got back in any way that we know of. Negative when they got more than they paid. */
export function unreturnedAmountOf(payment: ModelPayment): number {
  const otherwise = Math.max(0, chargedBackOf(payment) + payment.beyond - payment.recovered);
  return leftOf(payment) + reservedOf(payment) - otherwise;
}

export const refundableOf = (payment: ModelPayment): number =>
  Math.max(0, unreturnedAmountOf(payment) - reservedOf(payment));
export const overpaidOf = (payment: ModelPayment): number =>
  Math.max(0, -unreturnedAmountOf(payment) - payment.writtenOff);
export const unbookedOf = ({ exports }: ModelPayment): number =>
  exports ? exports.untold + exports.told : 0;

export function isInWindow(payment: ModelPayment, now: Date): boolean {
  return now.getTime() <= payment.paidAt + WINDOW_DAYS * DAY_MS;
}

export const disputesOf = ({ refunds }: ModelPayment): ModelRefund[] =>
  refunds.filter(({ dispute }) => dispute);

/** The record that now stands for a payment's sale: itself, unless it is retired and has been recorded anew. */
export function standingRecordOf(payment: ModelPayment): ModelPayment {
  return (payment.isRetired && payment.sale.records.findLast(({ isRetired }) => !isRetired)) || payment;
}

/** Once the bank's late "paid" is in the books, a further request is a wish of its own. */
export const isAnswered = ({ intent }: ModelRefund): boolean =>
  intent.some(({ paidLate, dispute }) => paidLate && !dispute);

/** Takes a new request for a repeat of a failed one, unless that wish is met or has been repeated already. */
export function joinIntent(failed: ModelRefund, repeat: ModelRefund): void {
  if (failed.intent.at(-1) !== failed || isAnswered(failed)) return;
  failed.intent.push(repeat);
  repeat.intent = failed.intent;
}

/** Istanbul is three hours ahead of UTC all year. A clock that has gone back can show an earlier day. */
export function isDayOfSale(payment: ModelPayment, time: Date): boolean {
  const dayOf = (ms: number): number => Math.floor((ms + 3 * 3_600_000) / DAY_MS);
  return dayOf(payment.paidAt) >= dayOf(time.getTime());
}

/** The default rules. */
function approvalsFor(payment: ModelPayment, amount: number, byPartner: boolean): number {
  const runningTotal = refundedOf(payment) + reservedOf(payment) + amount;
  if (payment.currency !== "TRY") return 1;
  if (runningTotal >= 5_000_000) return 2;
  return byPartner && runningTotal <= 500_000 ? 0 : 1;
}

export class Model {
  /** Those whose books are not closed yet, the oldest first. */
  payments: ModelPayment[] = [];
  /** All that the desk has acknowledged. */
  readonly counts = { payments: 0, refunds: 0 };
  readonly refunds = new Map<string, ModelRefund>();
  readonly #open = new Set<ModelRefund>();
  readonly #paymentOfId = new Map<string, ModelPayment>();

  constructor(private readonly promises: Promises) {}

  addPayment(record: SaleRecord, isExported: boolean): ModelPayment {
    const exports = isExported ? { untold: 0, told: 0, isAsked: false } : undefined;
    const payment = {
      ...record,
      exports,
      refunds: [],
      chargebacks: [],
      isRetired: false,
      beyond: 0,
      recovered: 0,
      writtenOff: 0,
      passedOn: 0,
    };
    this.payments.push(payment);
    this.counts.payments += 1;
    record.sale.records.push(payment);
    this.#paymentOfId.set(payment.id, payment);
    return payment;
  }

  forget(payments: readonly ModelPayment[]): void {
    for (const { id, refunds } of payments) {
      this.#paymentOfId.delete(id);
      for (const refund of refunds) this.refunds.delete(refund.id);
    }
    this.payments = this.payments.filter(({ id }) => this.#paymentOfId.has(id));
  }

  /** In the order of their requests. */
  openRefunds(...statuses: string[]): ModelRefund[] {
    return [...this.#open].filter((refund) => statuses.length === 0 || statuses.includes(refund.status));
  }

  /** Takes in a refund that the product has acknowledged. `requester` is null for a partner. */
  admit(json: RefundJson, requester: string | null): ModelRefund {
    const payment = this.#paymentOfId.get(json.paymentId);
    if (!payment) throw new Error(`Refund ${json.number} is for a payment that was never recorded`);
    const isRequest = json.status !== "succeeded" && json.status !== "failed";
    const refund: ModelRefund = {
      id: json.id,
      name: `${payment.reference}/${payment.refunds.length + 1}`,
      payment,
      requester,
      amount: json.amount,
      lines: json.items,
      status: json.status,
      told: 0,
      approvers: new Set(),
      intent: [],
      approvalsNeeded: isRequest ? approvalsFor(payment, json.amount, requester === null) : 0,
    };
    refund.intent.push(refund);
    payment.refunds.push(refund);
    this.counts.refunds += 1;
    this.refunds.set(refund.id, refund);
    if (isRequest) this.#open.add(refund);
    return refund;
  }

  /** Follows one event of the partner's feed. */
  hear(refund: ModelRefund, json: RefundJson): void {
    const { promises } = this;
    const { name, payment } = refund;
    const allowed = refund.told === 0 ? [refund.status] : (NEXT_STATUSES[refund.status] ?? []);
    promises.check(
      "never silently",
      json.version === refund.told + 1,
      `${name} skipped or repeated an event`,
    );
    promises.check(
      "never twice",
      allowed.includes(json.status),
      `${name} went from ${refund.status} to ${json.status}`,
    );
    const mayShrink = json.status === "succeeded" && json.amount < refund.amount;
    const ofLines = json.items.reduce((total, line) => total + line.amount, 0);
    promises.check(
      "never a guess about money",
      json.currency === payment.currency &&
        (json.amount === refund.amount || mayShrink) &&
        (payment.items.length === 0 || ofLines === json.amount),
      `${name} of ${refund.amount} became ${json.amount} ${json.currency}, with lines of ${ofLines}`,
    );
    promises.check(
      "never unapproved",
      json.status !== "scheduled" || refund.approvers.size >= refund.approvalsNeeded,
      `${name} was released with ${refund.approvers.size} of ${refund.approvalsNeeded} approvals`,
    );
    Object.assign(refund, {
      status: json.status,
      amount: json.amount,
      lines: json.items,
      told: json.version,
    });
    if (!isOpen(refund)) this.#open.delete(refund);
  }
}
