import type { FileKind } from "@/lib/db/models";
import { PAYMENT_SHAPE } from "@/lib/features/imports/payments/payment-columns";
import { REFUND_SHAPE } from "@/lib/features/imports/refunds/refund-columns";
import type { TableShape } from "@/lib/features/imports/table/read-table";
import { STATEMENT_SHAPE } from "@/lib/features/reconciliation/statement-columns";

export const SHAPE_OF_KIND: Record<FileKind, TableShape> = {
  payments: PAYMENT_SHAPE,
  refunds: REFUND_SHAPE,
  statement: STATEMENT_SHAPE,
};
