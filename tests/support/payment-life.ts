import { expect } from "vitest";
import { booksOf, bookSteps } from "@/lib/core/outside-refunds/book-steps";
import { planReportedReturns } from "@/lib/core/outside-refunds/plan-reported-returns";
import { decideChargeback, recordChargeback } from "@/lib/core/payments/chargebacks";
import { lockSale } from "@/lib/core/payments/find-payment";
import { readOpenCases } from "@/lib/core/payments/payment-cases";
import { type CorrectionOutcome, correctPayment } from "@/lib/core/recording/correct-payment";
import { retirePayment } from "@/lib/core/recording/retire-payment";
import type { PaymentCase } from "@/lib/db/models";
import {
  answerPaymentCase,
  type CaseAnswer,
  confirmPaymentCase,
} from "@/lib/features/attention/decide-payment-case";
import type { PaymentJson } from "@/lib/features/payment-views/payment-json";
import { verify } from "@/lib/features/verify/verify";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import type { TestDesk } from "./open-test-desk";
import { testDesk } from "./test-desk";

/** One payment of a test desk, and all that can happen to it. Its partner acts, unless another actor is given. */
export interface PaymentLife {
  t: TestDesk;
  id: string;
  read(): Promise<PaymentJson>;
  correct(fields: object, actor?: Actor): Promise<CorrectionOutcome>;
  retire(actor?: Actor): Promise<void>;
  chargeBack(amount: number, reference?: string): Promise<{ created: boolean }>;
  decide(status: "won" | "lost", reference?: string): Promise<void>;
  /** Requests a refund, lets the worker do what is due, and gives the refund's id. */
  refund(wanted: number | object): Promise<string>;
  /** A file says that this much is refunded in all. */
  report(total: number): Promise<void>;
  openCases(): Promise<PaymentCase[]>;
  /** Finance answers the oldest open case. */
  answer(answer: CaseAnswer, more?: { amount?: number; refundId?: string }): Promise<void>;
  /** A second person confirms what is proposed. */
  confirm(actor?: Actor): Promise<void>;
  /** The types and data of the payment's own audit events, the oldest first. */
  timeline(): Promise<object[]>;
  expectVerified(): Promise<void>;
}

export function lifeOf(t: TestDesk, id: string): PaymentLife {
  const { desk, users } = t;
  const by = (actor: Actor = t.partner.actor): { actor: Actor; payment: string } => ({ actor, payment: id });
  const openCases = (): Promise<PaymentCase[]> => readOpenCases(desk.db.read, id);
  return {
    t,
    id,
    openCases,
    read: () => t.payment(id),
    correct: (fields, actor) =>
      correctPayment(desk, { ...by(actor), input: { reason: "Mistyped", ...fields } }),
    retire: (actor) => retirePayment(desk, { ...by(actor), input: { reason: "Not a sale" } }),
    chargeBack: (amount, reference = "CB-1") =>
      recordChargeback(desk, { ...by(), input: { reference, amount } }),
    decide: (status, reference = "CB-1") => decideChargeback(desk, { ...by(), reference, input: { status } }),
    async refund(wanted) {
      const refund = await t.request({
        payment: id,
        ...(typeof wanted === "number" ? { amount: wanted } : wanted),
      });
      await t.worker.drain();
      return refund.id;
    },
    report: (amount) =>
      runWrite(desk, users.finance, async (ctx) => {
        const payment = await lockSale(ctx.tx, users.finance, id);
        const steps = planReportedReturns(await booksOf(ctx, payment), {
          source: "sample",
          refunded: { amount },
        });
        await bookSteps(ctx, payment, steps, { fileName: "sample.csv" });
      }),
    async answer(answer, more) {
      const caseId = (await openCases())[0]?.id ?? "";
      await answerPaymentCase(desk, {
        actor: users.finance,
        caseId,
        answer,
        evidence: "Seen in the panel",
        ...more,
      });
    },
    async confirm(actor = users.secondFinance) {
      const open = (await openCases()).find(({ proposal }) => proposal);
      if (!open) throw new Error("Nothing is proposed");
      const seen = {
        proposal: open.proposal as "corrected",
        amount: Number(open.proposedAmount ?? open.amount),
        refundId: open.proposedRefundId,
      };
      await confirmPaymentCase(desk, { actor, caseId: open.id, ...seen });
    },
    async timeline() {
      const events = await desk.db.read.auditEvent.findMany({
        where: { paymentId: id },
        orderBy: { seq: "asc" },
      });
      const own = events.filter(({ type }) => type.startsWith("payment."));
      return own.map(({ type, data }) => ({ type, ...(JSON.parse(data) as object) }));
    },
    async expectVerified() {
      expect((await verify(desk.db)).differences).toEqual([]);
    },
  };
}

/** A new test desk with one payment, by default of 100.00 TRY. */
export async function paymentLife(fields?: Parameters<TestDesk["addPayment"]>[0]): Promise<PaymentLife> {
  const t = await testDesk();
  return lifeOf(t, (await t.addPayment(fields)).id);
}

export function line(
  reference: string,
  amount: number,
  quantity = 1,
): { reference: string; name: string; quantity: number; amount: number } {
  return { reference, name: `Sample ${reference}`, quantity, amount };
}
