import type { Partner } from "@/lib/db/models";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import { type WriteContext, wakeAfterCommit } from "@/lib/platform/context/write-context";
import { WEBHOOK_JOB } from "./new-delivery";

/** Makes deliveries due now, with all their retries ahead of them. */
export async function requeue(ctx: WriteContext, partner: Partner, seqs: number[]): Promise<void> {
  const { tx, actor, now } = ctx;
  if (seqs.length === 0) return;
  await tx.webhookDelivery.updateMany({
    where: { seq: { in: seqs } },
    data: { status: "pending", tries: 0, nextAttemptAt: now, leaseId: null },
  });
  const data = { partnerId: partner.id, name: partner.name, count: seqs.length };
  recordAudit(tx, { type: "webhook.resent", data, actor, at: now });
  wakeAfterCommit(ctx, WEBHOOK_JOB);
}
