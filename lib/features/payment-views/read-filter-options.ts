import { readReasonOptions, type ReasonOption } from "@/lib/core/refunds/reason-labels";
import { readCurrencies } from "@/lib/db/index-friendly";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

export interface FilterOptions {
  partners: { id: string; name: string }[];
  accounts: { id: string; name: string }[];
  currencies: string[];
  reasons: ReasonOption[];
}

/** The choices that the filters of payments and refunds offer. */
export async function readFilterOptions(
  { db }: Desk,
  { actor }: { actor: UserActor },
): Promise<FilterOptions> {
  requirePermission(actor, "read");
  const names = { select: { id: true, name: true }, orderBy: { name: "asc" } } as const;
  return {
    partners: await db.read.partner.findMany(names),
    accounts: await db.read.providerAccount.findMany(names),
    currencies: await readCurrencies(db.read),
    reasons: await readReasonOptions(db.read),
  };
}
