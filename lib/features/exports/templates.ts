import type { Cell } from "@/lib/base/spreadsheets/cell";
import type { FileKind } from "@/lib/db/models";
import type { Language } from "@/lib/features/i18n/describe-problem";
import type { PaymentField } from "@/lib/features/imports/payments/payment-columns";
import type { RefundField } from "@/lib/features/imports/refunds/refund-columns";
import type { StatementField } from "@/lib/features/reconciliation/statement-columns";

export type TemplateField = PaymentField | RefundField | StatementField;

/** The usual columns of each kind of file, with one row that shows how to fill them. */
export function templatesIn({ messages }: Language): Record<FileKind, Partial<Record<TemplateField, Cell>>> {
  const { reference, order, customer, email, item } = messages.files.sample;
  return {
    payments: {
      reference,
      amount: { number: "1250.50" },
      currency: "TRY",
      paid_at: { date: "2026-01-15 13:00:00" },
      order_id: order,
      customer_name: customer,
      customer_email: email,
      provider_reference: "",
      item_reference: `${reference}-1`,
      item_name: item,
      item_quantity: { number: "1" },
      item_amount: { number: "1250.50" },
      item_tax_rate: { number: "20" },
    },
    refunds: {
      reference,
      amount: { number: "250.50" },
      currency: "TRY",
      reason: "",
      note: "",
      request_id: "",
      iban: "",
      holder_name: "",
    },
    statement: {
      reference,
      amount: { number: "250.50" },
      currency: "TRY",
      refunded_at: { date: "2026-01-20 10:30:00" },
      refund_id: "",
    },
  };
}
