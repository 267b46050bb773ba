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
  const saidPaid = refund.status !== "succeeded" && attempts.some(({ outcome }) => outcome === "succeeded");
  return (
    refund.amount +
    [...others, ...(saidPaid ? [0n] : [])].reduce((most, one) => (one > most ? one : most), first)
  );
}
