import type { Reader } from "@/lib/db/database";
import type { Refund } from "@/lib/db/models";

/** The most that the provider has said it paid for a refund. An answer that names no other amount means ours. */
export async function amountProviderSaid(reader: Reader, refund: Refund): Promise<bigint> {
  const attempts = await reader.attempt.findMany({
    where: { refundId: refund.id },
    select: { outcome: true, surplus: true },
  });
  const [first = 0n, ...others] = attempts.flatMap(({ outcome, surplus }) =>
    outcome === "mismatch" ? [surplus ?? 0n] : [],
  );
  const paid = refund.status === "succeeded" ? [] : attempts.filter(({ outcome }) => outcome === "succeeded");
  // An earlier send is the refund itself, unless the current one was paid too.
  const isCurrentPaid = paid.some(({ surplus }) => surplus === null);
  const ofPaid = paid.map(({ surplus }) => (isCurrentPaid && surplus) || 0n);
  return refund.amount + [...others, ...ofPaid].reduce((most, one) => (one > most ? one : most), first);
}

/** Whether the provider has said that it paid an earlier send of a refund, and the current one too. */
export async function wasPaidByTwoSends(reader: Reader, { id }: Refund): Promise<boolean> {
  const attempts = await reader.attempt.findMany({
    where: { refundId: id },
    select: { outcome: true, surplus: true },
  });
  const paid = attempts.filter(({ outcome }) => outcome === "succeeded");
  return paid.some(({ surplus }) => surplus === null) && paid.some(({ surplus }) => surplus !== null);
}
