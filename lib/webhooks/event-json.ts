import type { RefundEvent } from "@/lib/db/models";
import type { RefundJson } from "@/lib/refunds/refund-json";

/** An event as our API lists it and our webhooks carry it. Partners depend on it: add fields, never change one. */
export interface EventJson {
  id: string;
  type: string;
  timestamp: string;
  data: RefundJson;
}

export function eventJson({ id, type, createdAt, payload }: RefundEvent): EventJson {
  return { id, type, timestamp: createdAt.toISOString(), data: JSON.parse(payload) as RefundJson };
}
