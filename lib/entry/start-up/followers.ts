import { countPayment } from "@/lib/features/reports/count-payment";
import { countRefund } from "@/lib/features/reports/count-refund";
import { recordRefundEvent } from "@/lib/features/webhooks/record-event";
import type { Followers } from "@/lib/platform/context/desk";

export const FOLLOWERS: Followers = {
  paymentChanged(tx, before, after) {
    if (before) countPayment(tx, before, -1);
    countPayment(tx, after);
  },
  refundStatusChanged(change, before, after) {
    countRefund(change.tx, before, after);
    recordRefundEvent(change, after);
  },
  refundChangedAccount: countRefund,
};
