import type { AccountChoice } from "@/lib/features/partners/list-account-choices";

/** The accounts of the partner's mode, and any other that it still has. */
export function choicesFor(
  accounts: readonly AccountChoice[],
  partner: { sandbox: boolean; accounts?: readonly { id: string }[] },
): AccountChoice[] {
  return accounts.filter(
    ({ id, test }) => test === partner.sandbox || partner.accounts?.some((own) => own.id === id),
  );
}
