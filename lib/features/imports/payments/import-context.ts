import type { ReportedReturns } from "@/lib/core/outside-refunds/reported-returns";
import {
  chooseAccount,
  type PartnerAccount,
  readPartnerAccounts,
} from "@/lib/core/recording/partner-accounts";
import type { Reader } from "@/lib/db/database";
import type { Partner } from "@/lib/db/models";
import type { ImportSettings } from "@/lib/features/imports/import-settings";
import { findPartner } from "@/lib/platform/context/find-partner";
import type { Secrets } from "@/lib/platform/context/secrets";
import type { Actor } from "@/lib/platform/permissions/actor";
import type { PaymentWork } from "./read-payments";

export interface ImportContext extends ImportSettings {
  actor: Actor;
  now: Date;
  secrets: Secrets;
  partner: Partner;
  accounts: PartnerAccount[];
  accountId: string | undefined;
}

export async function readImportContext(
  reader: Reader,
  settings: ImportSettings & { actor: Actor; now: Date; secrets: Secrets },
): Promise<ImportContext> {
  const partner = await findPartner(reader, settings.actor, settings.partnerId);
  const accounts = await readPartnerAccounts(reader, partner.id);
  const accountId = settings.account ? chooseAccount(accounts, settings.account).id : undefined;
  return { ...settings, partner, accounts, accountId };
}

/** What the file says has gone back of a payment, or null if nothing. With `unsure`, none of it is booked unasked. */
export function reportedReturnsOf(
  { layout = "file" }: ImportSettings,
  work: PaymentWork,
  unsure = false,
): ReportedReturns | null {
  const { lines = [], refunded = 0, refundedItems: items, chargedBack, payment } = work;
  const cancelled = work.cancelled ?? work.returned;
  if (lines.length === 0 && !refunded && !chargedBack && !cancelled) return null;
  const total = cancelled
    ? { amount: payment?.amount ?? 0, unsure: true }
    : { amount: refunded, items, unsure };
  return {
    source: layout,
    lines: unsure ? lines.map((line) => ({ ...line, unsure })) : lines,
    refunded: total.amount > 0 ? total : undefined,
    chargedBack,
  };
}
