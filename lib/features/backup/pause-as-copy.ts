import type { Tx } from "@/lib/db/database";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import { INSTALLATION_ID, readInstallation } from "@/lib/platform/context/installation";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";

/** Stops all sending until an admin has checked the open refunds: another copy of this data may have paid them. */
export async function pauseAsCopy(
  tx: Tx,
  { now, why, keyCheck }: { now: Date; why: "restored" | "moved"; keyCheck?: string },
): Promise<void> {
  const isKeyLost = keyCheck !== undefined && keyCheck !== (await readInstallation(tx)).keyCheck;
  await tx.installation.update({
    where: { id: INSTALLATION_ID },
    data: { restoredAt: now, keyCheck, ...(isKeyLost && { sealedLinkKey: null }) },
  });
  // The provider may since have paid refunds that this copy lacks.
  await tx.payment.updateMany({ where: { saleCheck: "matched" }, data: { saleCheck: null } });
  // Any open payout run may have gone to the bank since.
  await tx.payoutRun.updateMany({
    where: { downloads: 0, lines: { some: { outcome: null } } },
    data: { downloads: 1 },
  });
  await tx.payoutLine.updateMany({
    where: { outcome: null, downloadedAt: null },
    data: { downloadedAt: now },
  });
  // The copy cannot know which of these have since been ended or used.
  await tx.session.deleteMany();
  await tx.accessLink.deleteMany();
  recordAudit(tx, { type: `installation.${why}`, data: {}, actor: COMMAND_LINE, at: now });
}
