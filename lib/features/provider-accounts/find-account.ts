import { AppError } from "@/lib/base/errors/app-error";
import type { Reader, Tx } from "@/lib/db/database";
import type { ProviderAccount } from "@/lib/db/models";

export async function findAccount(reader: Reader, id: string): Promise<ProviderAccount> {
  const account = await reader.providerAccount.findUnique({ where: { id } });
  if (!account) throw new AppError("not_found", "No provider account has this id.");
  return account;
}

export async function lockAccount(tx: Tx, id: string): Promise<ProviderAccount> {
  await tx.lock({ account: id });
  return findAccount(tx, id);
}
