import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Payment, Refund } from "@/lib/db/models";
import { type Secrets, unseal } from "@/lib/platform/context/secrets";
import { readAllRefunds } from "./find-obstacles";
import { isDistinctive } from "./mentions";

export interface BankAccount {
  refundId: string;
  iban: string;
  holderName: string;
}

/** Every IBAN that the refunds have had, but for those sealed with a key that was lost. */
export async function readBankAccounts(
  reader: Reader,
  secrets: Secrets,
  refunds: readonly Refund[],
): Promise<BankAccount[]> {
  const payouts = await findInSlices(refunds, (slice) =>
    reader.refundPayout.findMany({ where: { refundId: { in: slice.map(({ id }) => id) } } }),
  );
  return payouts.flatMap(({ refundId, sealedIban, sealedHolderName }) => {
    try {
      return { refundId, iban: unseal(secrets, sealedIban), holderName: unseal(secrets, sealedHolderName) };
    } catch {
      return [];
    }
  });
}

/** The names, addresses and IBANs by which text can mention the customers of these payments. */
export async function readPhrases(
  reader: Reader,
  secrets: Secrets,
  payments: readonly Payment[],
): Promise<string[]> {
  const accounts = await readBankAccounts(reader, secrets, await readAllRefunds(reader, payments));
  const phrases = [
    ...payments.flatMap(({ customerName, customerEmail, cardHolderName }) => [
      customerName,
      customerEmail,
      cardHolderName,
    ]),
    ...accounts.flatMap(({ iban, holderName }) => [iban, holderName]),
  ];
  return [...new Set(phrases)].filter((phrase) => phrase !== null).filter(isDistinctive);
}
