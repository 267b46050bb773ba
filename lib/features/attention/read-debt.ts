import { refundableOf } from "@/lib/core/payments/breakdown";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { COUNTED_STATUSES } from "@/lib/core/refunds/refund-states";
import type { Reader } from "@/lib/db/database";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { DebtState, RefundRecord } from "@/lib/db/models";

export interface DebtView {
  state: DebtState;
  amount: bigint;
  replacedBy: string | null;
  /** Why nobody should pay it before looking at the payment. */
  caution: "retired" | "held" | "chargeback" | null;
  /** The payment's later refunds and other debts, which may be for the same thing. */
  others: string[];
}

function cautionOf({ payment, owedAmount }: RefundRecord): DebtView["caution"] {
  if (payment.retiredAt) return "retired";
  if (payment.hold) return "held";
  return owedAmount > refundableOf(payment) ? "chargeback" : null;
}

export async function readDebt(reader: Reader, refund: RefundRecord): Promise<DebtView | null> {
  const { debt: state, owedAmount: amount, replacedById } = refund;
  if (!state) return null;
  const by = replacedById ? await reader.refund.findUnique({ where: { id: replacedById } }) : null;
  const view = { state, amount, replacedBy: by && refundNumber(by) };
  if (amount === 0n) return { ...view, caution: null, others: [] };
  const others = (await readRefundsOf(reader, refund.paymentId)).filter(
    ({ id, number, status, owedAmount }) =>
      id !== refund.id && (owedAmount > 0n || (number > refund.number && COUNTED_STATUSES.includes(status))),
  );
  return { ...view, caution: cautionOf(refund), others: others.map(refundNumber) };
}
