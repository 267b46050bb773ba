import { z } from "zod";
import { recordAudit } from "@/lib/audit/record-audit";
import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { makeChange } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { parseOrRefuse } from "@/lib/refusal/refusal";
import { findGrantableAccount } from "./find-grantable-account";
import { lockPartner } from "./find-partner";

const MAX_OTHER_ACCOUNTS = 100;

export const partnerAccountsSchema = z.strictObject({
  partnerId: z.uuid(),
  defaultAccountId: z.uuid(),
  otherAccountIds: z.array(z.uuid()).max(MAX_OTHER_ACCOUNTS),
});

/** Says where a partner may record new payments. Those that it has recorded stay on their accounts. */
export async function setPartnerAccounts(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof partnerAccountsSchema>,
): Promise<void> {
  requirePermission(actor, "partner.manage");
  const { partnerId, defaultAccountId, otherAccountIds } = parseOrRefuse(partnerAccountsSchema, input);
  const accountIds = [...new Set([defaultAccountId, ...otherAccountIds])];
  await makeChange(desk, actor, async (change) => {
    const { tx, now } = change;
    const partner = await lockPartner(change, partnerId);
    const granted = await tx.accountGrant.findMany({ where: { partnerId } });
    const sameGrants =
      granted.length === accountIds.length &&
      granted.every((grant) => accountIds.includes(grant.providerAccountId));
    if (sameGrants && partner.defaultAccountId === defaultAccountId) return;

    const names: string[] = [];
    for (const accountId of accountIds) {
      names.push((await findGrantableAccount(tx, { sandbox: partner.sandbox, accountId })).name);
    }
    await tx.partner.update({ where: { id: partnerId }, data: { defaultAccountId } });
    await tx.accountGrant.deleteMany({ where: { partnerId } });
    await tx.accountGrant.createMany({
      data: accountIds.map((providerAccountId) => ({ partnerId, providerAccountId })),
    });
    const [defaultAccount = "", ...otherAccounts] = names;
    const data = { partnerId, name: partner.name, defaultAccount, otherAccounts };
    recordAudit(tx, { type: "partner.accounts_changed", data, actor, at: now });
  });
}
