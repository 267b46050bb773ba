import { z } from "zod";
import { DeliveryStatus } from "@/lib/db/models";
import { afterCursor, type Page, toPage, writeCursor } from "@/lib/db/page";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type DeliveryRow, deliveryRows, ROW_FIELDS } from "./delivery-row";
import { callbackLaneOf } from "./new-delivery";

const PAGE_SIZE = 20;

export const deliveryFilterSchema = z.strictObject({
  partnerId: z.uuid(),
  /** An endpoint's id, or "callbacks" for Paynet's. */
  endpoint: z.union([z.uuid(), z.literal("callbacks")]).nullish(),
  status: z.enum(DeliveryStatus).nullish(),
  cursor: z.string().max(200).nullish(),
});

/** A partner's deliveries, newest first. */
export async function listDeliveries(
  { db: { read } }: Desk,
  { actor, partnerId, endpoint, status, cursor }: { actor: Actor } & z.output<typeof deliveryFilterSchema>,
): Promise<Page<DeliveryRow>> {
  requirePermission(actor, "partner.manage");
  const lane = endpoint === "callbacks" ? callbackLaneOf(partnerId) : endpoint;
  const deliveries = await read.webhookDelivery.findMany({
    where: {
      // One or the other, so that the database takes the index that fits.
      ...(lane ? { lane } : { partnerId }),
      status: status ?? undefined,
      ...afterCursor(cursor, { field: "seq", rowField: "seq", direction: "desc" }),
    },
    select: ROW_FIELDS,
    orderBy: { seq: "desc" },
    take: PAGE_SIZE + 1,
  });
  const { data, nextCursor } = toPage(deliveries, PAGE_SIZE, ({ seq }) => writeCursor(seq, seq));
  return { data: await deliveryRows(read, data), nextCursor };
}
