import { formatIban } from "@/lib/base/iban/format-iban";
import { findPayoutDoubts, type PayoutDoubts } from "@/lib/core/refunds/payout-doubts";
import { readPayouts } from "@/lib/core/refunds/stored-payout";
import type { Reader } from "@/lib/db/database";
import type { Payment, Refund } from "@/lib/db/models";
import type { Secrets } from "@/lib/platform/context/secrets";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { can } from "@/lib/platform/permissions/permissions";

export interface PayoutView extends PayoutDoubts {
  /** In groups of four. Masked unless `isWhole`. */
  iban: string;
  isWhole: boolean;
  holderName: string;
}

/** What a user may see of these refunds' payouts, by refund id. No page gets an IBAN in another way. */
export async function readPayoutViews(
  reader: Reader,
  { actor, secrets }: { actor: UserActor; secrets: Secrets },
  refunds: readonly (Pick<Refund, "id" | "maskedIban" | "payoutVersion"> & { payment: Payment })[],
): Promise<Map<string, PayoutView>> {
  const payouts = await readPayouts(reader, secrets, refunds);
  const isWhole = can(actor, "iban.read");
  const views = new Map<string, PayoutView>();
  for (const { id, maskedIban, payment } of refunds) {
    const payout = payouts.get(id);
    if (!payout || !maskedIban) continue;
    const iban = isWhole ? formatIban(payout.iban) : maskedIban;
    const doubts = await findPayoutDoubts(reader, payment, payout);
    views.set(id, { iban, isWhole, holderName: payout.holderName, ...doubts });
  }
  return views;
}
