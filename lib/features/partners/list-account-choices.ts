import type { ProviderAccount } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

const MAX_CHOICES = 2000;

export interface AccountChoice extends Pick<ProviderAccount, "id" | "name" | "test"> {
  /** The newest real account that no partner uses yet, which was likely made for the next partner. */
  suggested: boolean;
}

/** The provider accounts among which an admin chooses a partner's. */
export async function listAccountChoices(
  { db }: Desk,
  { actor }: { actor: Actor },
): Promise<AccountChoice[]> {
  requirePermission(actor, "partner.manage");
  const accounts = await db.read.providerAccount.findMany({
    select: { id: true, name: true, test: true },
    orderBy: { name: "asc" },
    take: MAX_CHOICES,
  });
  const unused = await db.read.providerAccount.findFirst({
    where: { test: false, grants: { none: {} } },
    select: { id: true },
    orderBy: { createdAt: "desc" },
  });
  return accounts.map((account) => ({ ...account, suggested: account.id === unused?.id }));
}
