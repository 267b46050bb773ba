import { countPayment } from "@/lib/reports/count-payment";
import { countRefund } from "@/lib/reports/count-refund";
import { recordRefundEvent } from "@/lib/webhooks/record-event";
import type { Followers } from "./desk";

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
