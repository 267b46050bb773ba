import { addTransferAccount } from "@/lib/features/provider-accounts/add-transfer-account";
import type { TestDesk } from "./open-test-desk";

/** The examples of the IBAN registry, which are nobody's accounts. */
export const PAYOUT = { iban: "TR330006100519786457841326", holderName: "Ayşe Yılmaz" };
export const OTHER_PAYOUT = { iban: "GB29NWBK60161331926819", holderName: "Ayşe Yılmaz" };

/** The id of a manual account for test data. */
export async function addTestTransferAccount({ desk, users }: TestDesk): Promise<string> {
  await addTransferAccount(desk, { actor: users.admin, name: "Sample transfers", test: true });
  return (await desk.db.read.providerAccount.findFirstOrThrow({ where: { connector: "manual", test: true } }))
    .id;
}
