import type { RefundEvent } from "@/lib/db/models";
import { noteForPartner, type RefundJson } from "@/lib/refunds/refund-json";

/** An event as our API lists it and our webhooks carry it. Partners depend on it: add fields, never change one. */
export interface EventJson {
  id: string;
  type: string;
  timestamp: string;
  data: RefundJson;
}

export function eventJson({ id, type, createdAt, payload }: RefundEvent): EventJson {
  const stored = JSON.parse(payload) as RefundJson;
  // Release 0.1.0 stored the notes of staff too.
  return { id, type, timestamp: createdAt.toISOString(), data: { ...stored, note: noteForPartner(stored) } };
}
