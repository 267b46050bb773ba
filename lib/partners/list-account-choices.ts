import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import type { ProviderAccount } from "@/lib/db/models";
import type { Desk } from "@/lib/desk/desk";

const MAX_CHOICES = 2000;

export type AccountChoice = Pick<ProviderAccount, "id" | "name" | "connector">;

/** The provider accounts among which an admin chooses a partner's. */
export function listAccountChoices({ db }: Desk, { actor }: { actor: Actor }): Promise<AccountChoice[]> {
  requirePermission(actor, "partner.manage");
  return db.read.providerAccount.findMany({
    select: { id: true, name: true, connector: true },
    orderBy: { name: "asc" },
    take: MAX_CHOICES,
  });
}
