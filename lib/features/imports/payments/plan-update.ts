import { AppError } from "@/lib/base/errors/app-error";
import { type FileProblem, problemOf, unreadable } from "@/lib/base/spreadsheets/file-problem";
import { wasPaid } from "@/lib/core/payments/breakdown";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import { needsSecondPerson } from "@/lib/core/recording/correct-payment";
import type { CorrectedFields } from "@/lib/core/recording/correction-input";
import { chooseAccount } from "@/lib/core/recording/partner-accounts";
import { fingerprintOfPayment } from "@/lib/core/recording/payment-rows";
import { type CorrectionPlan, planCorrection } from "@/lib/core/recording/plan-correction";
import { hasMoneyOut } from "@/lib/core/recording/retire-payment";
import type { Reader } from "@/lib/db/database";
import type { Item, Payment } from "@/lib/db/models";
import { compareSale, type Comparison } from "./compare-sale";
import type { ImportContext } from "./import-context";
import { lastDigitsOf } from "./payment-row";
import type { PaymentResult } from "./read-payments";

/** What a later file does to the record of a sale. Its refunds are another matter, and follow. */
export interface SaleUpdate {
  action?:
    | {
        change: "captured" | "failed" | "completed" | "corrected" | "proposed";
        plan: CorrectionPlan;
        fields: CorrectedFields;
      }
    | { change: "retired" };
  differs?: string[];
  problem?: FileProblem;
  /** The rows have an error or may be about another sale, so its refunds are asked about or cannot count. */
  doubt?: "amount" | "currency";
}

export interface Recorded {
  payment: Payment;
  items: readonly Item[];
}

/** In these a shop's own export may differ from the record too. In all else, its exports differ among themselves. */
const NAMES_THE_SALE: readonly string[] = ["amount", "providerReference"];

function conflict({ reference }: Payment, differs: string[], doubt?: SaleUpdate["doubt"]): SaleUpdate {
  const message = `Payment ${reference} is already recorded with other content: ${differs.join(", ")}.`;
  const problem = problemOf(
    new AppError("payment_conflict", message, { reference, differs: differs.join() }),
  );
  return { differs, problem, doubt };
}

type Planner = (
  change: Exclude<NonNullable<SaleUpdate["action"]>["change"], "retired">,
  fields: CorrectedFields,
) => Promise<SaleUpdate>;

/** Undefined when the two agree about whether it was paid. Statuses only move forward, so an older file does nothing. */
async function planStatus(
  reader: Reader,
  { correct }: ImportContext,
  {
    payment,
    input,
    cancelled,
    fields,
  }: { payment: Payment; input: PaymentInput; cancelled?: true; fields: CorrectedFields },
  plan: Planner,
): Promise<SaleUpdate | undefined> {
  const ours = wasPaid(payment) ? "captured" : payment.status;
  if (input.status === ours) return ours === "failed" ? {} : undefined;
  if (input.status === "pending") return {};
  if (ours === "pending") return input.status === "failed" ? plan("failed", {}) : plan("captured", fields);
  if (ours === "failed") {
    // A customer can try again after a decline. A file that has the same time may be from before a cancellation.
    return correct || input.paidAt > payment.paidAt
      ? plan("captured", fields)
      : conflict(payment, ["status"]);
  }
  if (cancelled || input.paidAt < payment.paidAt) return {};
  const canRetire = correct && !(await hasMoneyOut(reader, payment));
  return canRetire ? { action: { change: "retired" } } : conflict(payment, ["status"]);
}

async function planContent(
  { correct, layout }: ImportContext,
  { payment, input, isSummed }: { payment: Payment; input: PaymentInput; isSummed?: true },
  { fields, additions, differs, isComplete, hasOtherLines }: Comparison,
  plan: Planner,
): Promise<SaleUpdate> {
  if (isComplete) return {};
  const doubt = input.amount === payment.amount ? undefined : "amount";
  if (correct) {
    const update = await plan("corrected", fields);
    return update.action?.change === "corrected" ? update : { ...update, differs, doubt };
  }
  // The account of an upload is for its new payments.
  const stated = differs.filter((field) => field !== "providerAccount" || input.providerAccount);
  const noted = differs.length > 0 ? { differs } : {};
  // What was recorded first has been corrected since.
  if (payment.fingerprint === fingerprintOfPayment(input) && !stated.includes("providerAccount"))
    return noted;
  const grave = stated.filter(
    (field) => !layout || field === "providerAccount" || NAMES_THE_SALE.includes(field),
  );
  if (grave.length > 0) return conflict(payment, differs, doubt);
  // Other lines that add up to the same are the rest of the order, and the record lacks them.
  if (isSummed && hasOtherLines) return conflict(payment, differs, "amount");
  if (Object.keys(additions).length === 0) return noted;
  const { action } = await plan("completed", additions);
  return action ? { action, ...noted } : { differs: [...differs, ...Object.keys(additions)] };
}

/** Says what a file's rows would do to the record of a known sale. Changes nothing. */
export async function planUpdate(
  reader: Reader,
  context: ImportContext,
  { payment, items }: Recorded,
  { input, work }: PaymentResult,
): Promise<SaleUpdate> {
  const plan: Planner = async (change, fields) => {
    try {
      const planned = await planCorrection(reader, {
        payment,
        fields,
        now: context.now,
        secrets: context.secrets,
      });
      const isProposed = change === "corrected" && needsSecondPerson(context.actor, planned);
      return { action: { change: isProposed ? "proposed" : change, plan: planned, fields } };
    } catch (error) {
      return { problem: problemOf(error) };
    }
  };

  if (!input) {
    if (work?.of?.currency !== payment.currency) {
      return {
        doubt: "currency",
        problem: problemOf(unreadable("line_currency", { currency: payment.currency })),
      };
    }
    if (work.problem) return { doubt: "amount", problem: work.problem };
    // A bank's authorisation codes are short, and come round again.
    const card = lastDigitsOf(payment.cardMaskedPan);
    if (card && work.of.card && card !== work.of.card) return { doubt: "amount" };
    const isCalledOff = payment.status === "pending" && work.lines?.some(({ type }) => type === "cancel");
    return isCalledOff ? plan("failed", {}) : {};
  }
  if (input.currency !== payment.currency) return conflict(payment, ["currency"], "currency");
  // Found by the provider's id alone, it is the record of another system, which names it and its items otherwise.
  if (input.reference !== payment.reference || payment.joinState === "provider_only") {
    if (input.amount !== payment.amount) return conflict(payment, ["amount"], "amount");
    return payment.status === "pending" && input.status === "captured" ? plan("captured", {}) : {};
  }

  const { accounts, accountId, correct } = context;
  const named = input.providerAccount ? chooseAccount(accounts, input.providerAccount).id : undefined;
  const comparison = compareSale(payment, items, input, named ?? accountId);
  const fields = correct ? comparison.fields : { ...comparison.fields, providerAccount: named };
  const sale = { payment, input, cancelled: work?.cancelled, isSummed: work?.isSummed, fields };
  return (await planStatus(reader, context, sale, plan)) ?? planContent(context, sale, comparison, plan);
}
