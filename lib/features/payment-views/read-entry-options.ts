import type { PartnerAccount } from "@/lib/core/recording/partner-accounts";
import type { Partner } from "@/lib/db/models";
import { inBothModes } from "@/lib/db/reader-in-mode";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

const USUAL_CURRENCY = "TRY";

export interface EntryOptions {
  /** A mixed partner comes last, with its accounts of this mode. */
  partners: (Pick<Partner, "id" | "name" | "defaultAccountId"> & {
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
      defaultAccountId: true,
      grants: { select: { providerAccountId: true } },
    },
    orderBy: [{ mixed: "asc" }, { name: "asc" }],
  });
  const latest = await inBothModes(db.read).payment.findFirst({
    orderBy: { seq: "desc" },
    select: { currency: true },
  });
  const all = await db.read.providerAccount.findMany({
    select: { id: true, name: true, connector: true, test: true },
  });
  all.sort((a, b) => a.name.localeCompare(b.name));
  return {
    partners: partners.flatMap(({ grants, ...partner }) => {
      const accounts = all.filter(({ id }) => grants.some((grant) => grant.providerAccountId === id));
      const usual = accounts.find(({ id }) => id === partner.defaultAccountId) ?? accounts[0];
      return usual ? { ...partner, defaultAccountId: usual.id, accounts } : [];
    }),
    currency: latest?.currency ?? USUAL_CURRENCY,
  };
}
