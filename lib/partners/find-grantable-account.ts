import type { Reader } from "@/lib/db/database";
import type { ProviderAccount } from "@/lib/db/models";
import { Refusal } from "@/lib/refusal/refusal";

/** An account that the partner may be given. The simulated bank pays nobody, so a live partner never gets it. */
export async function findGrantableAccount(
  reader: Reader,
  { sandbox, accountId }: { sandbox: boolean; accountId: string },
): Promise<ProviderAccount> {
  const account = await reader.providerAccount.findUnique({ where: { id: accountId } });
  if (!account || (account.connector === "sandbox" && !sandbox)) {
    const message =
      "No such provider account is open to this partner. Only sandbox partners can use the sandbox.";
    throw new Refusal("provider_account_not_found", message, { reference: account?.name ?? accountId });
  }
  return account;
}
