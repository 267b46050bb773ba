import { AppError } from "@/lib/base/errors/app-error";
import { sum } from "@/lib/base/money/spread";
import type { Reader } from "@/lib/db/database";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { Payment, ProviderAccount, Refund } from "@/lib/db/models";
import { isRestored } from "@/lib/platform/context/installation";

export function transferNotPossible(message: string): AppError {
  return new AppError("transfer_not_possible", message);
}

/** The part of a payment's refunded amount that its provider cannot know of. */
export function paidByTransfer(refunds: readonly Refund[]): bigint {
  const paid = refunds.filter(({ insteadOfCard, status }) => insteadOfCard && status === "succeeded");
  return sum(paid.map(({ amount }) => amount));
}

/** The manual accounts of a payment's mode. Those that its partner may use come first. */
export async function listTransferAccounts(
  reader: Reader,
  { sandbox, partnerId }: Pick<Payment, "sandbox" | "partnerId">,
): Promise<Pick<ProviderAccount, "id" | "name">[]> {
  const accounts = await reader.providerAccount.findMany({
    where: { connector: "manual", test: sandbox },
    select: { id: true, name: true, grants: { where: { partnerId }, select: { partnerId: true } } },
    orderBy: { name: "asc" },
  });
  return accounts.toSorted((a, b) => b.grants.length - a.grants.length).map(({ id, name }) => ({ id, name }));
}

/** The account that is to pay by transfer. Refuses while the card may have been refunded after all. */
export async function requireTransferAccount(
  reader: Reader,
  payment: Payment,
  accountId: string,
): Promise<ProviderAccount> {
  const account = await reader.providerAccount.findUnique({ where: { id: accountId } });
  if (account?.connector !== "manual" || account.test !== payment.sandbox)
    throw transferNotPossible("A transfer needs a manual account of the payment's mode.");
  const refunds = await readRefundsOf(reader, payment.id);
  const isInDoubt = refunds.some(
    ({ status, attention }) =>
      status === "unknown" || attention === "mismatch" || (status === "processing" && attention !== "manual"),
  );
  if (isInDoubt) throw transferNotPossible("The outcome of a refund of this payment is not known yet.");
  if (payment.hold || (await isRestored(reader)))
    throw transferNotPossible("The refunds of this payment are held.");
  return account;
}
