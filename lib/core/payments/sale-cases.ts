import { z } from "zod";
import { readStored } from "@/lib/base/text/stored-json";
import type { Reader } from "@/lib/db/database";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { CaseKind, Payment, PaymentCase, SaleCheck } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { saleFindingSchema } from "./compare-with-provider";
import { caseChanged, closeCase, openCase, readOpenCases } from "./payment-cases";
import { releaseWaitingRefunds } from "./release-waiting-refunds";
import { updateCasesAndHold } from "./update-cases-and-hold";

/** The cases that reading a sale at its provider opens. A payment has at most one. */
export const SALE_KINDS: readonly CaseKind[] = ["sale_differs", "sale_unread"];

const noticeSchema = z.object({ paid: z.boolean(), amount: z.number().nullable() });

/** What a case of the kind "provider_notice" remembers. */
export type CaseNotice = z.output<typeof noticeSchema>;

export function noticeOf({ data }: PaymentCase): CaseNotice {
  return readStored("PaymentCase.data", noticeSchema, data);
}

/** Null makes the check due. Either way the earlier finding's case ends. Call `updateCasesAndHold` afterwards. */
export async function setSaleCheck(
  ctx: WriteContext,
  payment: Payment,
  saleCheck: SaleCheck | null,
): Promise<Payment> {
  for (const open of await readOpenCases(ctx.tx, payment.id)) {
    if (SALE_KINDS.includes(open.kind)) await closeCase(ctx, payment, open, { outcome: "void" });
  }
  const data = { saleCheck, saleReadTries: 0 };
  await ctx.tx.payment.updateMany({ where: { id: payment.id }, data });
  return { ...payment, ...data };
}

/** A sale is read for a refund that waits to be sent. */
export async function canCheckAgain(reader: Reader, paymentId: string): Promise<boolean> {
  return (await readRefundsOf(reader, paymentId)).some(({ status }) => status === "scheduled");
}

/** The finding stands, in a new case, until a reading replaces it. */
export async function checkAgain(ctx: WriteContext, payment: Payment, open: PaymentCase): Promise<void> {
  if (!(await canCheckAgain(ctx.tx, payment.id))) throw caseChanged();
  await closeCase(ctx, payment, open, { outcome: "recheck" });
  const data = readStored("PaymentCase.data", saleFindingSchema, open.data);
  await openCase(ctx, await setSaleCheck(ctx, payment, null), {
    kind: open.kind,
    amount: open.amount,
    data,
  });
  await releaseWaitingRefunds(ctx, payment.id);
}

/** A refund that was made elsewhere may be the one that the provider has and we lacked, so the sale is read again. */
export async function followOutsideRefund(
  ctx: WriteContext,
  payment: Payment,
  amount: bigint,
): Promise<Payment> {
  if (!payment.hold) return payment;
  const cases = await readOpenCases(ctx.tx, payment.id);
  const announced = cases.find((open) => {
    const notice = open.kind === "provider_notice" && noticeOf(open);
    return notice && notice.paid && (notice.amount ?? Number(amount)) === Number(amount);
  });
  if (announced) await closeCase(ctx, payment, announced, { outcome: "void" });
  else if (!cases.some(({ kind }) => kind === "sale_differs")) return payment;
  return updateCasesAndHold(ctx, await setSaleCheck(ctx, payment, null));
}
