import { addMs } from "@/lib/base/calendar/clock";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import { statusPathOf } from "@/lib/core/refunds/status-link";
import type { CustomerMailTask } from "@/lib/db/models";
import { readLanguage } from "@/lib/features/i18n/read-language";
import { queueMail } from "@/lib/features/mail/queue-mail";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { DOUBT_WAIT_MS } from "./limits";
import { mailObstacleOf } from "./mail-obstacle";
import { type CustomerPage, describeForCustomer } from "./read-customer-page";
import { readFirstRefund } from "./read-family";
import { type News, writeCustomerMail } from "./write-customer-mail";

/** What differs from the last message. See `CustomerMailState.toldPaid`. */
function newsOf({ stage, paid }: Pick<CustomerPage, "stage" | "paid">, toldPaid: bigint | null): News | null {
  if (paid > (toldPaid ?? 0n)) return "paid";
  if (toldPaid === null) return stage === "on_its_way" ? "on_its_way" : null;
  if (paid < toldPaid) return "corrected";
  return stage === "stopped" ? "stopped" : null;
}

/**
 * The only way in which a customer is mailed. It tells how the refund stands now, not what the change was, so changes
 * that come close together make one message, and a task that runs twice makes no second.
 */
export async function mailCustomer(ctx: WriteContext, task: CustomerMailTask): Promise<void> {
  const { desk, tx, actor, now } = ctx;
  const refund = await lockRefund(tx, actor, task.refundId);
  if ((await tx.customerMailTask.deleteMany({ where: { id: task.id } })).count === 0) return;
  const partner = await tx.partner.findUniqueOrThrow({ where: { id: refund.partnerId } });
  const { customerMailLanguage: language } = partner;
  const to = refund.payment.customerEmail;
  if (!language || !to || mailObstacleOf(desk, refund)) return;

  const first = await readFirstRefund(tx, refund);
  const where = { refundId: first.id };
  const state = await tx.customerMailState.findUnique({ where });
  // A payout found in a file or a sync is news only if the refund that it pays is one that we have been following.
  if (!state && refund.source === "outside") return;
  const page = await describeForCustomer(tx, first);
  if (page.unpaid.some(({ stage }) => stage === "checking")) {
    await tx.customerMailTask.createMany({ data: { ...task, dueAt: addMs(now, DOUBT_WAIT_MS) } });
    return;
  }

  const told = state?.toldPaid ?? null;
  const news = newsOf(page, told);
  const toldPaid = !news ? told : page.stage === "stopped" ? null : page.paid;
  await tx.customerMailState.upsert({ where, create: { ...where, toldPaid }, update: { toldPaid } });
  if (!news) return;
  const path = statusPathOf(desk, first);
  const content = writeCustomerMail(await readLanguage(tx, language), { news, page, path });
  await queueMail(ctx, { to, language, kind: "customer", content, refundId: first.id });
}
