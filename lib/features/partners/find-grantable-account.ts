import { AppError } from "@/lib/base/errors/app-error";
import type { Tx } from "@/lib/db/database";
import type { ProviderAccount } from "@/lib/db/models";

/** Every grant passes here: a sandbox partner gets only test accounts, and a live partner only live ones. */
export async function findGrantableAccount(
  tx: Tx,
  { sandbox, accountId }: { sandbox: boolean; accountId: string },
): Promise<ProviderAccount> {
  // Keeps it from being marked as a test account meanwhile.
  await tx.lock({ account: accountId });
  const account = await tx.providerAccount.findUnique({ where: { id: accountId } });
  if (account?.test === sandbox) return account;
  const rule = sandbox
    ? "A sandbox partner can use only test accounts."
    : "A live partner can use only live accounts.";
  throw new AppError("provider_account_not_found", account ? rule : "No provider account has this id.", {
    reference: account?.name ?? accountId,
  });
}
