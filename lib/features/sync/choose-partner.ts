import { invalidField } from "@/lib/base/errors/app-error";
import type { Reader } from "@/lib/db/database";
import type { Partner, ProviderAccount } from "@/lib/db/models";

export type SyncPartner = Pick<Partner, "id" | "name">;

/** Those that may get an account's sales. Live sales never go to a sandbox partner. */
export function readSyncPartners(
  reader: Reader,
  account: Pick<ProviderAccount, "id" | "test">,
): Promise<SyncPartner[]> {
  return reader.partner.findMany({
    where: { sandbox: account.test, grants: { some: { providerAccountId: account.id } } },
    select: { id: true, name: true },
    orderBy: { name: "asc" },
  });
}

/** The partner that was named, else the one that gets the account's sales already, else the only one. */
export async function chooseSyncPartner(
  reader: Reader,
  account: Pick<ProviderAccount, "id" | "test">,
  partnerId?: string,
): Promise<SyncPartner> {
  const partners = await readSyncPartners(reader, account);
  const sync = await reader.accountSync.findUnique({ where: { providerAccountId: account.id } });
  const chosen = partners.find(({ id }) => id === (partnerId ?? sync?.partnerId));
  if (chosen) return chosen;
  if (partnerId) throw invalidField("partnerId", "This partner does not use the account");
  const [only, another] = partners;
  if (!only) throw invalidField("partnerId", "Give this account to a partner first");
  if (another || sync) throw invalidField("partnerId", "Choose the partner that gets the sales");
  return only;
}
