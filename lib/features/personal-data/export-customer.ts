import { AppError, parseInput } from "@/lib/base/errors/app-error";
import { refundNumber } from "@/lib/base/text/refund-number";
import { readItems } from "@/lib/core/payments/find-payment";
import { contentOf } from "@/lib/core/recording/payment-rows";
import type { Reader } from "@/lib/db/database";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { Payment } from "@/lib/db/models";
import { eventFieldsOrNone } from "@/lib/platform/audit/events/event-data";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import type { Secrets } from "@/lib/platform/context/secrets";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type CustomerKey, customerKeySchema, findCustomer } from "./find-customer";
import { readBankAccounts } from "./read-phrases";

/** The file goes to the customer, who is not told which of the staff did what. */
const LEFT_OUT = ["proposedBy", "uploadedBy", "blanked", "providerAccount", "refundId"];

async function exportPayment(reader: Reader, secrets: Secrets, payment: Payment): Promise<object> {
  const where = { paymentId: payment.id };
  const refunds = await readRefundsOf(reader, payment.id);
  const accounts = await readBankAccounts(reader, secrets, refunds);
  const mails = await reader.mailMessage.findMany({
    where: { refundId: { in: refunds.map(({ id }) => id) } },
    select: { refundId: true, userId: true, recipient: true, subject: true, sentAt: true },
  });
  const events = await reader.auditEvent.findMany({ where, orderBy: { seq: "asc" } });
  return {
    ...contentOf(payment, await readItems(reader, payment)),
    status: payment.status,
    refunds: refunds.map((refund) => {
      const { id, status, amount, reason, note, bankReference, createdAt, settledAt } = refund;
      return {
        ...{
          number: refundNumber(refund),
          status,
          amount,
          reason,
          note,
          bankReference,
          createdAt,
          settledAt,
        },
        bankAccounts: accounts.filter(({ refundId }) => refundId === id),
        mails: mails
          .filter(({ refundId, userId }) => refundId === id && !userId)
          .map(({ recipient, subject, sentAt }) => ({ recipient, subject, sentAt })),
      };
    }),
    attachments: await reader.attachment.findMany({
      where,
      select: { name: true, type: true, size: true, uploadedAt: true, removedAt: true },
    }),
    history: events.map(({ at, type, data }) => ({ at, type, details: eventFieldsOrNone(data) })),
  };
}

/** All that is kept about one customer, as the text of a JSON file. */
export async function exportCustomer(
  desk: Desk,
  { actor, customer }: { actor: Actor; customer: CustomerKey },
): Promise<string> {
  requirePermission(actor, "settings.manage");
  const found = await findCustomer(desk.db, parseInput(customerKeySchema, customer));
  if (found.payments.length === 0) throw new AppError("payment_not_found", "This customer has no payment.");
  const payments: object[] = [];
  for (const payment of found.payments)
    payments.push(await exportPayment(desk.db.read, desk.secrets, payment));
  await runWrite(desk, actor, ({ tx, now }) =>
    Promise.resolve(
      recordAudit(tx, { type: "customer.exported", data: { payments: payments.length }, actor, at: now }),
    ),
  );
  return JSON.stringify(
    { exportedAt: desk.clock.now(), amountsIn: "minor units", payments },
    (key, value: unknown) =>
      LEFT_OUT.includes(key) ? undefined : typeof value === "bigint" ? Number(value) : value,
    2,
  );
}
