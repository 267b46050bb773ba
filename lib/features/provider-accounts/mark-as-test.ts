import { AppError } from "@/lib/base/errors/app-error";
import { readStoredSettings } from "@/lib/core/sending/account-settings";
import type { Reader } from "@/lib/db/database";
import { startRecount } from "@/lib/features/reports/recount-totals";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { requireSettingsOfMode } from "./account-mode";
import { clearMixedFlags } from "./clear-mixed-flags";
import { lockAccount } from "./find-account";

/** Whether a partner of that kind may use the account, or has payments on it. */
export async function isUsedBy(
  reader: Reader,
  providerAccountId: string,
  partner: { sandbox: false } | { mixed: true },
): Promise<boolean> {
  const ids = (await reader.partner.findMany({ where: partner, select: { id: true } })).map(({ id }) => id);
  if (ids.length === 0) return false;
  const where = { providerAccountId, partnerId: { in: ids } };
  return Boolean(
    (await reader.accountGrant.findFirst({ where })) ??
    (await reader.payment.findFirst({ where, select: { id: true } })),
  );
}

/**
 * Turns a live account and all that is recorded on it into test data. That would hide real money if it were wrong,
 * so the first admin's call only proposes it, and another's carries it out.
 */
export function markAsTest(
  desk: Desk,
  { actor, accountId }: { actor: UserActor; accountId: string },
): Promise<{ marked: boolean }> {
  return runWrite(desk, actor, async (ctx) => {
    requirePermission(actor, "account.manage");
    const { tx, now } = ctx;
    const account = await lockAccount(tx, accountId);
    if (account.test) throw new AppError("changed_meanwhile", "Someone else changed this account.");
    if (await isUsedBy(tx, accountId, { sandbox: false }))
      throw new AppError("invalid_request", "A live partner uses this account or has payments on it.");
    // A transfer and its payment must stay in one mode.
    const ofAccount = { providerAccountId: accountId };
    const OR = [
      { ...ofAccount, NOT: { payment: ofAccount } },
      { payment: ofAccount, NOT: ofAccount },
    ];
    if (await tx.refund.findFirst({ where: { insteadOfCard: true, OR }, select: { id: true } }))
      throw new AppError("invalid_request", "A bank transfer ties this account to another live one.");
    const settings = readStoredSettings(desk, account) ?? {};
    requireSettingsOfMode(true, settings);
    if (account.testProposedById === actor.id)
      throw new AppError("invalid_request", "Another admin must confirm this.");

    const marked = account.testProposedById !== null;
    await tx.providerAccount.update({
      where: { id: accountId },
      data: { test: marked, testProposedById: marked ? null : actor.id },
    });
    const data = { accountId, name: account.name, address: settings.baseUrl ?? null };
    recordAudit(tx, { type: marked ? "account.marked_test" : "account.test_proposed", data, actor, at: now });
    if (marked) {
      const records = { where: { providerAccountId: accountId }, data: { sandbox: true } };
      await tx.payment.updateMany(records);
      await tx.refund.updateMany(records);
      await clearMixedFlags(tx);
      await startRecount(ctx);
    }
    return { marked };
  });
}
