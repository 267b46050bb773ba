import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import type { Partner } from "@/lib/db/models";
import { clearMixedFlags } from "@/lib/features/provider-accounts/clear-mixed-flags";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { lockPartner } from "@/lib/platform/context/find-partner";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { findGrantableAccount } from "./find-grantable-account";

const MAX_OTHER_ACCOUNTS = 100;

export const partnerAccountsSchema = z.strictObject({
  partnerId: z.uuid(),
  defaultAccountId: z.uuid(),
  otherAccountIds: z.array(z.uuid()).max(MAX_OTHER_ACCOUNTS),
});

/** Gives a locked partner these accounts and no others. The first is its default. */
export async function grantAccounts(
  { tx, actor, now }: WriteContext,
  partner: Partner,
  accountIds: readonly [string, ...string[]],
): Promise<void> {
  const { id: partnerId, sandbox } = partner;
  const [defaultAccountId] = accountIds;
  const granted = await tx.accountGrant.findMany({ where: { partnerId }, include: { account: true } });
  const kept = granted.filter((grant) => accountIds.includes(grant.providerAccountId));
  const sameGrants = kept.length === granted.length && kept.length === accountIds.length;
  if (sameGrants && partner.defaultAccountId === defaultAccountId) return;

  const names: string[] = [];
  for (const accountId of accountIds) {
    // A mixed pair from before modes may stay, but not become the default.
    const mayStay = accountId !== defaultAccountId || accountId === partner.defaultAccountId;
    const held = mayStay ? kept.find((grant) => grant.providerAccountId === accountId) : undefined;
    names.push((held?.account ?? (await findGrantableAccount(tx, { sandbox, accountId }))).name);
  }
  await tx.partner.update({ where: { id: partnerId }, data: { defaultAccountId } });
  await tx.accountGrant.deleteMany({ where: { partnerId } });
  await tx.accountGrant.createMany({
    data: accountIds.map((providerAccountId) => ({ partnerId, providerAccountId })),
  });
  if (partner.mixed) await clearMixedFlags(tx);
  const [defaultAccount = "", ...otherAccounts] = names;
  const data = { partnerId, name: partner.name, defaultAccount, otherAccounts };
  recordAudit(tx, { type: "partner.accounts_changed", data, actor, at: now });
}

/** Says where a partner may record new payments. Those that it has recorded stay on their accounts. */
export async function setPartnerAccounts(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof partnerAccountsSchema>,
): Promise<void> {
  requirePermission(actor, "partner.manage");
  const { partnerId, defaultAccountId, otherAccountIds } = parseInput(partnerAccountsSchema, input);
  const others = new Set(otherAccountIds.filter((id) => id !== defaultAccountId));
  await runWrite(desk, actor, async (ctx) =>
    grantAccounts(ctx, await lockPartner(ctx, partnerId), [defaultAccountId, ...others]),
  );
}
