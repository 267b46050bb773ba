import type { PartnerAccount } from "@/lib/core/recording/partner-accounts";
import type { Partner } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { hasOnlyTestData } from "@/lib/platform/context/has-only-test-data";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

const USUAL_CURRENCY = "TRY";

export interface EntryOptions {
  /** The live ones first. */
  partners: (Pick<Partner, "id" | "name" | "sandbox" | "defaultAccountId"> & {
    accounts: PartnerAccount[];
  })[];
  /** That of the payment recorded last. */
  currency: string;
}

/** The choices and defaults of the forms that add and correct a payment. */
export async function readEntryOptions({ db }: Desk, { actor }: { actor: UserActor }): Promise<EntryOptions> {
  requirePermission(actor, "payment.record");
  const partners = await db.read.partner.findMany({
    select: {
      id: true,
      name: true,
      sandbox: true,
      mixed: true,
      defaultAccountId: true,
      grants: { select: { account: { select: { id: true, name: true, connector: true, test: true } } } },
    },
    orderBy: [{ sandbox: "asc" }, { name: "asc" }],
  });
  const latest = await db.read.payment.findFirst({ orderBy: { seq: "desc" }, select: { currency: true } });
  return {
    partners: partners.map(({ grants, ...partner }) => ({
      ...partner,
      sandbox: hasOnlyTestData(partner),
      accounts: grants.map(({ account }) => account).sort((a, b) => a.name.localeCompare(b.name)),
    })),
    currency: latest?.currency ?? USUAL_CURRENCY,
  };
}
