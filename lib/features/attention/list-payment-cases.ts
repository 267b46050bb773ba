import type { Reader } from "@/lib/db/database";
import type { Payment, PaymentCase } from "@/lib/db/models";
import { type Page, toPage } from "@/lib/db/page";
import { PAYMENT_CASES_PER_PAGE } from "./attention-views";
import { OPEN_CASES, PROPOSED_CASES } from "./count-attention";

export interface PaymentCaseRow extends Pick<PaymentCase, "id" | "kind" | "amount" | "openedAt"> {
  proposed: boolean;
  payment: Pick<Payment, "id" | "reference" | "customerName" | "currency">;
}

/** A page of the open cases of all payments, the oldest first. A cursor is a case's id. */
export async function listPaymentCases(
  reader: Reader,
  { proposedOnly, cursor }: { proposedOnly: boolean; cursor?: string | null },
): Promise<Page<PaymentCaseRow>> {
  const cases = await reader.paymentCase.findMany({
    where: { ...(proposedOnly ? PROPOSED_CASES : OPEN_CASES), ...(cursor && { id: { gt: cursor } }) },
    select: {
      id: true,
      kind: true,
      amount: true,
      openedAt: true,
      proposal: true,
      payment: { select: { id: true, reference: true, customerName: true, currency: true } },
    },
    orderBy: { id: "asc" },
    take: PAYMENT_CASES_PER_PAGE + 1,
  });
  const rows = cases.map(({ proposal, ...row }) => ({ ...row, proposed: proposal !== null }));
  return toPage(rows, PAYMENT_CASES_PER_PAGE, ({ id }) => id);
}
