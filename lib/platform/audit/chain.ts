import { sha256 } from "@/lib/base/text/hash";
import type { AuditEvent } from "@/lib/db/models";

export const AUDIT_HEAD_ID = 1;

/** Covers the event and, through the previous hash, every event before it. The first follows "". */
export function chainHash(previousHash: string, event: Omit<AuditEvent, "hash" | "erasedAt">): string {
  const { seq, at, type, actorType, actorId, actorName, actorKey, paymentId, refundId, data } = event;
  return sha256(
    JSON.stringify([
      previousHash,
      seq,
      at.getTime(),
      type,
      actorType,
      actorId,
      actorName,
      paymentId,
      refundId,
      data,
      // Left out when there is none, as in the hashes of events from before keys were recorded.
      ...(actorKey ? [actorKey] : []),
    ]),
  );
}
