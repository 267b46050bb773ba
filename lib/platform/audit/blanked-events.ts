// An erasure changes an event's details and keeps its stored hash, so that the rest of the chain stands.
// A later event vouches for the new content.
import { z } from "zod";
import { readStored, unlessDamaged } from "@/lib/base/text/stored-json";
import type { Reader, Tx } from "@/lib/db/database";
import type { AuditEvent } from "@/lib/db/models";
import type { AuditType } from "./audit-event";
import { chainHash } from "./chain";
import type { BlankedEvent } from "./events/personal-data";

export const VOUCHING_TYPES: string[] = ["payment.erased", "customer.erased"] satisfies AuditType[];

const vouchingSchema = z.object({ blanked: z.array(z.object({ seq: z.int(), hash: z.string() })) });

export function vouchedBy({ type, data }: AuditEvent): BlankedEvent[] {
  if (!VOUCHING_TYPES.includes(type)) return [];
  return unlessDamaged(
    () => readStored("AuditEvent.data", vouchingSchema, data).blanked,
    () => [],
  );
}

async function isIntact(reader: Reader, previousHash: string, event: AuditEvent): Promise<boolean> {
  const hash = chainHash(previousHash, event);
  if (!event.erasedAt) return hash === event.hash;
  const erasures = await reader.auditEvent.findMany({ where: { at: event.erasedAt } });
  return erasures.flatMap(vouchedBy).some((one) => one.seq === event.seq && one.hash === hash);
}

/**
 * Rewrites the details of events, and gives what the erasure's own event must list. One that had been tampered with is
 * rewritten but left out, so that `verify` goes on naming it.
 */
export async function blankEvents(
  { tx, now }: { tx: Tx; now: Date },
  events: readonly AuditEvent[],
  blank: (event: AuditEvent) => string,
): Promise<BlankedEvent[]> {
  const blanked: BlankedEvent[] = [];
  for (const event of events) {
    const { seq } = event;
    const data = VOUCHING_TYPES.includes(event.type) ? event.data : blank(event);
    if (data === event.data) continue;
    const previous = await tx.auditEvent.findUnique({ where: { seq: seq - 1 }, select: { hash: true } });
    const previousHash = previous?.hash ?? "";
    if (await isIntact(tx, previousHash, event))
      blanked.push({ seq, hash: chainHash(previousHash, { ...event, data }) });
    await tx.auditEvent.updateMany({ where: { seq }, data: { data, erasedAt: now } });
  }
  return blanked;
}
