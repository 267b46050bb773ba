import { followRefundForCustomer } from "@/lib/features/customers/follow-refund";
import { countPayment } from "@/lib/features/reports/count-payment";
import { countRefund } from "@/lib/features/reports/count-refund";
import { recordRefundEvent } from "@/lib/features/webhooks/record-event";
import type { Followers } from "@/lib/platform/context/desk";

export const FOLLOWERS: Followers = {
  paymentChanged(tx, before, after) {
    if (before) countPayment(tx, before, -1);
    countPayment(tx, after);
  },
  refundStatusChanged(ctx, before, after) {
    countRefund(ctx.tx, before, after);
    recordRefundEvent(ctx, after);
    followRefundForCustomer(ctx, before, after);
  },
  refundChangedAccount: countRefund,
};
