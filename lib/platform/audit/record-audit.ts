import type { Journal, Tx } from "@/lib/db/database";
import type { AuditEvent } from "@/lib/db/models";
import { type Actor, apiKeyOf } from "@/lib/platform/permissions/actor";
import type { AuditEvents, AuditType } from "./audit-event";
import { AUDIT_HEAD_ID, chainHash } from "./chain";

const auditJournal: Journal<Omit<AuditEvent, "seq" | "hash" | "erasedAt">> = {
  name: "audit",
  async save(models, entries) {
    let { seq, hash } = await models.auditHead.findUniqueOrThrow({ where: { id: AUDIT_HEAD_ID } });
    const data = entries.map((entry) => {
      const event = { seq: (seq += 1), hash, ...entry };
      event.hash = hash = chainHash(hash, event);
      return event;
    });
    await models.auditEvent.createMany({ data });
    await models.auditHead.updateMany({ where: { id: AUDIT_HEAD_ID }, data: { seq, hash } });
  },
};

interface AuditEntry<Type extends AuditType> {
  type: Type;
  data: AuditEvents[Type];
  actor: Actor;
  at: Date;
  paymentId?: string;
  refundId?: string;
}

/** Adds an event to the audit log. It commits with the change that it describes, or not at all. */
export function recordAudit<Type extends AuditType>(tx: Tx, entry: AuditEntry<Type>): void {
  tx.append(auditJournal, {
    at: entry.at,
    type: entry.type,
    actorType: entry.actor.type,
    actorId: entry.actor.id,
    actorName: entry.actor.name,
    actorKey: apiKeyOf(entry.actor),
    paymentId: entry.paymentId ?? null,
    refundId: entry.refundId ?? null,
    data: JSON.stringify(entry.data),
  });
}
