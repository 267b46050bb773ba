import type { Cell } from "@/lib/base/spreadsheets/cell";
import type { FileKind } from "@/lib/db/models";
import type { PaymentField } from "@/lib/features/imports/payments/payment-columns";
import type { RefundField } from "@/lib/features/imports/refunds/refund-columns";
import type { StatementField } from "@/lib/features/reconciliation/statement-columns";

export type TemplateField = PaymentField | RefundField | StatementField;

/** The usual columns of each kind of file, with one row that shows how to fill them. */
export const TEMPLATES: Record<FileKind, Partial<Record<TemplateField, Cell>>> = {
  payments: {
    reference: "SAMPLE-0001",
    amount: { number: "1250.50" },
    currency: "TRY",
    paid_at: { date: "2026-01-15 13:00:00" },
    order_id: "SAMPLE-ORDER-1",
    customer_name: "Sample Customer",
    customer_email: "customer@example.com",
    provider_reference: "",
    item_reference: "SAMPLE-0001-1",
    item_name: "Sample item",
    item_quantity: { number: "1" },
    item_amount: { number: "1250.50" },
  },
  refunds: {
    reference: "SAMPLE-0001",
    amount: { number: "250.50" },
    currency: "TRY",
    reason: "",
    note: "",
    request_id: "",
  },
  statement: {
    reference: "SAMPLE-0001",
    amount: { number: "250.50" },
    currency: "TRY",
    refunded_at: { date: "2026-01-20 10:30:00" },
    refund_id: "",
  },
};
