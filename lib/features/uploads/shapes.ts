import type { FileJob, FileKind } from "@/lib/db/models";
import { layoutOf } from "@/lib/features/imports/file-job";
import { PAYMENT_SHAPE } from "@/lib/features/imports/payments/payment-columns";
import { REFUND_SHAPE } from "@/lib/features/imports/refunds/refund-columns";
import type { TableShape } from "@/lib/features/imports/table/read-table";
import { BANK_SHAPE } from "@/lib/features/reconciliation/bank-columns";
import { STATEMENT_SHAPE } from "@/lib/features/reconciliation/statement-columns";

export const SHAPE_OF_KIND: Record<FileKind, TableShape> = {
  payments: PAYMENT_SHAPE,
  refunds: REFUND_SHAPE,
  statement: STATEMENT_SHAPE,
};

/** The shape in which a file was read. */
export function shapeOf(job: FileJob): TableShape {
  return layoutOf(job)?.isBank ? BANK_SHAPE : SHAPE_OF_KIND[job.kind];
}
