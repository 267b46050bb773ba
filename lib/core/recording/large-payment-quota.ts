import { invalidField } from "@/lib/base/errors/app-error";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import type { Reader } from "@/lib/db/database";

/** Smaller payments are never refused for their sum: it takes 80 million of them to fill the rest of 64 bits. */
const LARGE_AMOUNT = 10n ** 11n;
/** The databases add in 64 bits. Past 9.2 × 10^18, the overview and `verify` would fail for everyone. */
const MAX_SUM_OF_LARGE = 10n ** 18n;

type Money = Pick<PaymentInput, "amount" | "currency">;

/** How much more may be recorded in large payments, by currency. */
export type LargePaymentQuota = Map<string, bigint>;

export async function readLargePaymentQuota(
  reader: Reader,
  { sandbox, inputs }: { sandbox: boolean; inputs: readonly Money[] },
): Promise<LargePaymentQuota> {
  const room: LargePaymentQuota = new Map();
  for (const { amount, currency } of inputs) {
    if (amount < LARGE_AMOUNT || room.has(currency)) continue;
    const { _sum } = await reader.payment.aggregate({
      where: { currency, sandbox, amount: { gte: LARGE_AMOUNT } },
      _sum: { amount: true },
    });
    room.set(currency, MAX_SUM_OF_LARGE - (_sum.amount ?? 0n));
  }
  return room;
}

export function spendLargePaymentQuota(room: LargePaymentQuota, { amount, currency }: Money): void {
  if (amount < LARGE_AMOUNT) return;
  const left = (room.get(currency) ?? 0n) - amount;
  if (left < 0n) throw invalidField("amount", "Would take the sum of very large payments past its limit");
  room.set(currency, left);
}
