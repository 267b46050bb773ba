import { AppError } from "@/lib/base/errors/app-error";
import type { Reader } from "@/lib/db/database";
import type { ProviderAccount } from "@/lib/db/models";

export type PartnerAccount = Pick<ProviderAccount, "id" | "name" | "connector" | "test">;

export function readPartnerAccounts(reader: Reader, partnerId: string): Promise<PartnerAccount[]> {
  return reader.providerAccount.findMany({
    where: { grants: { some: { partnerId } } },
    select: { id: true, name: true, connector: true, test: true },
    orderBy: { name: "asc" },
  });
}

/** `key` is an account's id or name. */
export function chooseAccount(accounts: readonly PartnerAccount[], key: string): PartnerAccount {
  const account = accounts.find(({ id }) => id === key) ?? accounts.find(({ name }) => name === key);
  if (account) return account;
  throw new AppError("provider_account_not_found", `This partner has no provider account ${key}.`, {
    reference: key,
  });
}
