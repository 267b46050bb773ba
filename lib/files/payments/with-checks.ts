import { problemOf } from "@/lib/files/file-problem";
import type { PaymentCheck } from "@/lib/payments/check-payments";
import { type PaymentInput, paymentInputSchema } from "@/lib/payments/payment-input";
import { Refusal } from "@/lib/refusal/refusal";
import type { PaymentResult } from "./read-payments";

/** Has the readable payments of a slice checked or recorded, and gives every row its outcome. */
export async function withChecks(
  results: readonly PaymentResult[],
  outcomeOfNew: "ready" | "done",
  check: (inputs: PaymentInput[]) => Promise<PaymentCheck[]>,
): Promise<PaymentResult[]> {
  const inputs = results.flatMap(
    ({ input, work }) => input ?? (work ? paymentInputSchema.parse(work.payment) : []),
  );
  const checks = await check(inputs);
  let next = 0;
  return results.map((result) => {
    const found = result.work && checks[next++];
    if (!found) return result;
    const { facts } = result;
    if (found.outcome === "refused") {
      return { ...result, outcome: "failed", facts: { ...facts, problem: problemOf(found.refusal) } };
    }
    if (found.outcome === "differs") {
      const refusal = new Refusal("payment_conflict", "Other content.", { reference: facts.reference });
      return { ...result, outcome: "failed", facts: { ...facts, problem: problemOf(refusal) } };
    }
    if (found.outcome === "new" && outcomeOfNew === "ready") return result;
    const outcome = found.outcome === "new" ? "done" : "known";
    // On Node.js 20, a field that is added after a spread costs eight times one before it.
    return { ...result, outcome, facts: { paymentId: found.id, ...facts } };
  });
}
