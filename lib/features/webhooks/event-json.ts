import type { z } from "zod";
import { readStored, unlessDamaged } from "@/lib/base/text/stored-json";
import { noteForPartner, refundJsonSchema } from "@/lib/core/refunds/refund-json";
import type { RefundEvent } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";

/** An event keeps the fields of the release that stored it. Those added since 0.1.0 are optional here. */
const payloadSchema = refundJsonSchema
  .partial({
    hold: true,
    owedAmount: true,
    replacedById: true,
    maskedIban: true,
    statusUrl: true,
    taxes: true,
  })
  .loose();

/** An event as our API lists it and our webhooks carry it. Partners depend on it: add fields, never change one. */
export interface EventJson {
  id: string;
  type: string;
  timestamp: string;
  data: z.output<typeof payloadSchema>;
}

export function eventJson({ id, type, createdAt, payload }: RefundEvent): EventJson {
  const stored = readStored("RefundEvent.payload", payloadSchema, payload);
  // Release 0.1.0 stored the notes of staff too.
  return { id, type, timestamp: createdAt.toISOString(), data: { ...stored, note: noteForPartner(stored) } };
}

/** A damaged event is logged and left out, or its partner could never read past it. */
export function eventsJson({ log }: Desk, events: readonly RefundEvent[]): EventJson[] {
  return events.flatMap((event) =>
    unlessDamaged(
      () => [eventJson(event)],
      (error) => {
        log.error({ err: error, eventId: event.id }, "An event was left out of a list");
        return [];
      },
    ),
  );
}
