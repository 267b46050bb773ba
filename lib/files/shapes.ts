import type { FileKind } from "@/lib/db/models";
import { PAYMENT_SHAPE } from "./payments/payment-columns";
import { REFUND_SHAPE } from "./refunds/refund-columns";
import { STATEMENT_SHAPE } from "./statements/statement-columns";
import type { TableShape } from "./table/read-table";

export const SHAPE_OF_KIND: Record<FileKind, TableShape> = {
  payments: PAYMENT_SHAPE,
  refunds: REFUND_SHAPE,
  statement: STATEMENT_SHAPE,
};
