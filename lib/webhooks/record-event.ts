import { v7 as uuidv7 } from "uuid";
import type { Journal } from "@/lib/db/database";
import type { RefundEvent } from "@/lib/db/models";
import type { Change } from "@/lib/desk/change";
import { refundJson } from "@/lib/refunds/refund-json";
import type { RefundRecord } from "@/lib/refunds/refund-record";

/** A journal, so that `seq` follows commit order and a partner that pages by it misses nothing. */
const eventJournal: Journal<Omit<RefundEvent, "seq">> = {
  name: "refund events",
  async save(models, data) {
    await models.refundEvent.createMany({ data });
  },
};

/** Tells the partner of a refund's new status. The event commits with the change. */
export function recordRefundEvent({ tx, now }: Change, refund: RefundRecord): void {
  tx.append(eventJournal, {
    id: uuidv7(),
    partnerId: refund.partnerId,
    refundId: refund.id,
    type: `refund.${refund.status}`,
    version: refund.version,
    payload: JSON.stringify(refundJson(refund)),
    createdAt: now,
  });
}
