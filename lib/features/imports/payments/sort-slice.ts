import { problemOf } from "@/lib/base/spreadsheets/file-problem";
import { type PaymentInput, paymentInputSchema } from "@/lib/core/payments/payment-input";
import type { Addition, PaymentCheck, Recording } from "@/lib/core/recording/check-payments";
import type { Join } from "@/lib/core/recording/find-provider-record";
import type { Reader } from "@/lib/db/database";
import type { RowFacts } from "@/lib/features/imports/file-row";
import { saleFinder } from "./find-recorded";
import { type ImportContext, reportedReturnsOf } from "./import-context";
import type { PaymentResult } from "./read-payments";

/** A row, by what it is about. `result` is final when it is "finished". */
export type Sorted = { result: PaymentResult } & (
  | { is: "finished" | "without_sale" }
  | { is: "new"; addition: Addition }
  | { is: "joins"; join: Join }
  | { is: "recorded"; id: string }
);

export function withOutcome(
  { facts, work, source }: PaymentResult,
  outcome: PaymentResult["outcome"],
  more: Partial<RowFacts>,
): PaymentResult {
  // On Node.js 20, spreading the two costs eight times as much.
  return { outcome, facts: Object.assign({}, facts, more), work, source };
}

function withInput(result: PaymentResult): PaymentResult {
  const payment = result.work?.payment;
  return payment && !result.input ? { ...result, input: paymentInputSchema.parse(payment) } : result;
}

function sortByCheck(context: ImportContext, result: PaymentResult, check: PaymentCheck): Sorted {
  if (check.outcome === "new") return { is: "new", result, addition: check };
  if (check.outcome === "joins") return { is: "joins", result, join: check };
  if (check.outcome === "refused") {
    return { is: "finished", result: withOutcome(result, "failed", { problem: problemOf(check.refusal) }) };
  }
  const { id: paymentId, recorded } = check;
  if (recorded.retiredAt)
    return { is: "finished", result: withOutcome(result, "skipped", { paymentId, skipped: "retired" }) };
  const isRepeat =
    check.outcome === "known" &&
    !context.correct &&
    !reportedReturnsOf(context, result.work ?? {}) &&
    (context.accountId ?? recorded.providerAccountId) === recorded.providerAccountId;
  // It has been corrected since.
  const recordedAmount = recorded.amount === result.input?.amount ? undefined : Number(recorded.amount);
  return isRepeat
    ? { is: "finished", result: withOutcome(result, "known", { paymentId, recordedAmount }) }
    : { is: "recorded", result, id: paymentId };
}

/** A provider's own list names a sale by the provider's id, which a payment under another reference may have. */
function asLines(sorted: Sorted): NonNullable<PaymentResult["work"]>["of"] {
  const { work, input, facts } = sorted.result;
  if (work?.of) return work.of;
  const isTaken =
    facts.problem?.data.providerReference !== undefined && input?.providerReference === input?.reference;
  return isTaken && input ? { reference: input.reference, currency: input.currency } : undefined;
}

/** Has the sales of a slice checked or recorded, and finds the payment that each other row is about. */
export async function sortSlice(
  reader: Reader,
  context: ImportContext,
  given: readonly PaymentResult[],
  check: (recording: Recording) => Promise<PaymentCheck[]>,
): Promise<Sorted[]> {
  const results = given.map(withInput);
  const inputs: PaymentInput[] = results.flatMap(({ input }) => input ?? []);
  const checks = await check({
    inputs,
    from: "file",
    accountId: context.accountId,
    replacesRetired: Boolean(context.correct),
  });
  let next = 0;
  const sorted = results.map((result): Sorted => {
    const found = result.input && checks[next++];
    if (found) return sortByCheck(context, result, found);
    const { of, problem } = result.work ?? {};
    return problem
      ? { is: "finished", result: withOutcome(result, "failed", { problem }) }
      : { is: of ? "without_sale" : "finished", result };
  });

  const wanted = sorted.flatMap((one) => asLines(one) ?? []);
  if (wanted.length === 0) return sorted;
  const findSale = await saleFinder(reader, context, wanted);
  return sorted.map((one, index) => {
    const named = asLines(one);
    const payment = named && findSale(named);
    return payment ? { is: "recorded", id: payment.id, result: results[index] ?? one.result } : one;
  });
}
