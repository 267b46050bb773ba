import { booksOf, bookSteps } from "@/lib/core/outside-refunds/book-steps";
import { planNews } from "@/lib/core/outside-refunds/plan-news";
import { recordChargeback } from "@/lib/core/payments/chargebacks";
import { lockPayment } from "@/lib/core/payments/find-payment";
import { makeChange } from "@/lib/platform/context/change";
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
  await makeChange(t.desk, COMMAND_LINE, async (change) => {
    const payment = await lockPayment(change.tx, COMMAND_LINE, id);
    const news = { source: "sample", lines: [{ ...line, type: "refund" as const, key: line.id }] };
    await bookSteps(change, payment, planNews(await booksOf(change, payment), news), {
      fileName: "sample.csv",
    });
  });
}
