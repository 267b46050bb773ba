import { paymentFilterSchema } from "@/lib/features/payment-views/list-payments";
import { refundFilterSchema } from "@/lib/features/refund-views/list-refunds";

const SHARED = { status: true, currency: true, from: true, to: true, limit: true, cursor: true } as const;

/** The filters that our API promises. The dashboard's others are free to change. */
export const paymentQuerySchema = paymentFilterSchema.pick({ ...SHARED, q: true });
export const refundQuerySchema = refundFilterSchema.pick({ ...SHARED, paymentId: true });
