import type { RefundRecord } from "@/lib/db/models";
import { createRun } from "@/lib/features/payout-runs/create-run";
import { downloadSheet } from "@/lib/features/payout-runs/download-sheet";
import { MESSAGES } from "@/lib/features/i18n/messages";
import type { TestDesk, TestPartner } from "./open-test-desk";
import { PAYOUT } from "./sample-ibans";

export const SAMPLE_IBAN = PAYOUT.iban;

/** Approved transfers of a manual account's partner, each of its own payment of 1,000.00, that wait to be paid. */
export async function addTransfers(
  t: TestDesk,
  partner: TestPartner,
  amounts: number[],
  holderName = "Örnek Müşteri",
): Promise<RefundRecord[]> {
  const ids: string[] = [];
  for (const amount of amounts) {
    const { id: payment } = await t.addPayment({ partner, amount: 1000_00 });
    const payout = { iban: SAMPLE_IBAN, holderName };
    ids.push((await t.request({ actor: partner.actor, payment, amount, payout })).id);
  }
  await t.worker.drain();
  return Promise.all(ids.map((id) => t.refund(id)));
}

export async function runOf({ desk, users }: TestDesk, refunds: { id: string }[]): Promise<string> {
  return (await createRun(desk, { actor: users.finance, refundIds: refunds.map(({ id }) => id) })).run;
}

export function sheetOf(
  { desk, users }: TestDesk,
  run: string,
  downloads = 0,
): ReturnType<typeof downloadSheet> {
  const language = { locale: "tr", timeZone: "Europe/Istanbul", messages: MESSAGES.tr } as const;
  return downloadSheet(desk, { actor: users.finance, language, run, format: "csv", downloads });
}
