import { booksOf, bookSteps } from "@/lib/core/outside-refunds/book-steps";
import { planReportedReturns } from "@/lib/core/outside-refunds/plan-reported-returns";
import { recordChargeback } from "@/lib/core/payments/chargebacks";
import { lockPayment } from "@/lib/core/payments/find-payment";
import { runWrite } from "@/lib/platform/context/write-context";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import type { TestDesk } from "./open-test-desk";

export async function chargeBack(
  t: TestDesk,
  payment: { id: string },
  amount: number,
  reference = "CB-1",
): Promise<void> {
  await recordChargeback(t.desk, {
    actor: t.users.finance,
    payment: payment.id,
    input: { reference, amount },
  });
}

/** Books a refund line as an import of "sample.csv" would. */
export async function reportRefund(
  t: TestDesk,
  { id }: { id: string },
  line: { amount: number; id: string; unsure?: boolean },
): Promise<void> {
  await runWrite(t.desk, COMMAND_LINE, async (ctx) => {
    const payment = await lockPayment(ctx.tx, COMMAND_LINE, id);
    const news = { source: "sample", lines: [{ ...line, type: "refund" as const, key: line.id }] };
    await bookSteps(ctx, payment, planReportedReturns(await booksOf(ctx, payment), news), {
      fileName: "sample.csv",
    });
  });
}
