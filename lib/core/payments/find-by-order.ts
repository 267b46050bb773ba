import type { Reader } from "@/lib/db/database";
import type { Payment } from "@/lib/db/models";
import type { PartnerActor } from "@/lib/platform/permissions/actor";
import { wasPaid } from "./breakdown";
import { MAX_PAYMENTS_OF_ORDER } from "./duplicates";
import { findPayment } from "./find-payment";
import { referenceSchema } from "./payment-input";

/**
 * A partner's payments for an order: the paid ones first, and of those the latest. With none, the payment that has
 * this id or reference.
 */
export async function findByOrder(
  reader: Reader,
  actor: PartnerActor,
  orderId: string,
): Promise<[Payment, ...Payment[]]> {
  const found = referenceSchema.safeParse(orderId).success
    ? await reader.payment.findMany({
        where: { partnerId: actor.id, orderId },
        orderBy: { seq: "desc" },
        take: MAX_PAYMENTS_OF_ORDER,
      })
    : [];
  const [first, ...others] = found.toSorted((a, b) => Number(wasPaid(b)) - Number(wasPaid(a)));
  return first ? [first, ...others] : [await findPayment(reader, actor, orderId)];
}
