import { z } from "zod";
import { AppError, parseInput } from "@/lib/base/errors/app-error";
import type { Reader } from "@/lib/db/database";
import type { Partner } from "@/lib/db/models";
import { lockAccount } from "@/lib/features/provider-accounts/find-account";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { lockPartner } from "@/lib/platform/context/find-partner";
import { readInstallation } from "@/lib/platform/context/installation";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

export const undoConnectionSchema = z.strictObject({ accountId: z.uuid() });

/** Whether a partner and its account have only each other, and nothing that anyone could miss. */
export async function isUnused(reader: Reader, partner: Partner): Promise<boolean> {
  const ofPartner = { partnerId: partner.id };
  const ofAccount = { providerAccountId: partner.defaultAccountId };
  const ofEither = { OR: [ofPartner, ofAccount] };
  const select = { id: true };
  const use =
    (await reader.payment.findFirst({ where: ofPartner, select })) ??
    (await reader.payment.findFirst({ where: ofAccount, select })) ??
    (await reader.refund.findFirst({ where: ofAccount, select })) ??
    (await reader.fileJob.findFirst({ where: { ...ofEither, isDaily: false }, select })) ??
    (await reader.listedReturn.findFirst({ where: ofAccount })) ??
    (await reader.providerNotice.findFirst({ where: ofAccount, select })) ??
    (await reader.credential.findFirst({ where: ofPartner, select })) ??
    (await reader.webhookEndpoint.findFirst({ where: ofPartner, select })) ??
    (await reader.approvalRule.findFirst({ where: ofPartner, select }));
  return use === null && (await reader.accountGrant.count({ where: ofEither })) === 1;
}

/** Takes back the first run's choice of provider, while nothing rests on it. Foreign keys stop a race with a payment. */
export async function undoConnection(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof undoConnectionSchema>,
): Promise<void> {
  requirePermission(actor, "account.manage");
  requirePermission(actor, "partner.manage");
  const { accountId } = parseInput(undoConnectionSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const owner = await tx.partner.findFirst({ where: { defaultAccountId: accountId } });
    const partner = owner && (await lockPartner(ctx, owner.id));
    const { name } = await lockAccount(tx, accountId);
    const isGuided = (await readInstallation(tx)).businessName !== null;
    if (!isGuided || partner?.defaultAccountId !== accountId || !(await isUnused(tx, partner)))
      throw new AppError("changed_meanwhile", "This account is in use, so it stays.");

    const where = { providerAccountId: accountId };
    // With no payment and no listed return, its reconciled days have no lines.
    await tx.reconciledDay.deleteMany({ where });
    await tx.fileJob.deleteMany({ where });
    await tx.syncProblem.deleteMany({ where });
    await tx.syncCursor.deleteMany({ where });
    await tx.syncState.deleteMany({ where });
    await tx.syncDay.deleteMany({ where });
    await tx.accountSync.deleteMany({ where });
    await tx.accountGrant.deleteMany({ where });
    await tx.partner.delete({ where: { id: partner.id } });
    await tx.providerAccount.delete({ where: { id: accountId } });
    recordAudit(tx, { type: "business.connection_undone", data: { name }, actor, at: now });
  });
}
