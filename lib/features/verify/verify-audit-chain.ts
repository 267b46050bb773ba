import type { Reader } from "@/lib/db/database";
import { vouchedBy } from "@/lib/platform/audit/blanked-events";
import { AUDIT_HEAD_ID, chainHash } from "@/lib/platform/audit/chain";

const EVENTS_PER_READ = 5000;

/** Recomputes the hash chain. Names each event that was edited, and each gap where events were removed. */
export async function verifyAuditChain(reader: Reader): Promise<{ events: number; differences: string[] }> {
  const differences: string[] = [];
  let last = { seq: 0, hash: "" };
  let events = 0;
  /** The hashes of the erased events for which no later event has vouched yet. */
  const unvouched = new Map<number, string>();
  for (;;) {
    const where = { seq: { gt: last.seq } };
    const page = await reader.auditEvent.findMany({ where, orderBy: { seq: "asc" }, take: EVENTS_PER_READ });
    if (page.length === 0) break;
    for (const event of page) {
      const hash = chainHash(last.hash, event);
      if (event.seq !== last.seq + 1)
        differences.push(`Audit events ${last.seq + 1} to ${event.seq - 1} were removed.`);
      else if (event.erasedAt) unvouched.set(event.seq, hash);
      else if (event.hash !== hash) differences.push(`Audit event ${event.seq} was edited.`);
      else
        for (const one of vouchedBy(event))
          if (unvouched.get(one.seq) === one.hash) unvouched.delete(one.seq);
      last = event;
    }
    events += page.length;
  }
  for (const seq of unvouched.keys()) differences.push(`Audit event ${seq} was edited.`);
  const head = await reader.auditHead.findUnique({ where: { id: AUDIT_HEAD_ID } });
  if (head?.seq !== last.seq || head.hash !== last.hash) {
    differences.push(
      `The audit log ends at event ${last.seq}, which is not its recorded end (event ${head?.seq}).`,
    );
  }
  return { events, differences };
}
