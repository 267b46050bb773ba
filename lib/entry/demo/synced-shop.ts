import { addMs, HOUR_MS } from "@/lib/base/calendar/clock";
import { createManualClock } from "@/lib/base/calendar/manual-clock";
import type { FetchedSale } from "@/lib/core/sending/sale-source";
import type { ProviderAccount } from "@/lib/db/models";
import { createReconciliationJob } from "@/lib/entry/worker/reconciliation-job";
import { createSyncJob } from "@/lib/entry/worker/sync-job";
import { createWorker } from "@/lib/entry/worker/worker";
import { createPartner } from "@/lib/features/partners/create-partner";
import { findAccount } from "@/lib/features/provider-accounts/find-account";
import { datesSince, firstOfLastDays } from "@/lib/features/sync/dates";
import { setSync } from "@/lib/features/sync/set-sync";
import type { Desk } from "@/lib/platform/context/desk";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { CONNECTORS } from "@/lib/providers/registry";
import { refundInSandboxPanel } from "@/lib/providers/sandbox/refund-in-panel";
import { sampleSalesOn } from "@/lib/providers/sandbox/sample-sales";

/** Just after midnight, yesterday is not yet ready to be reconciled. */
const MIN_DAYS = 3;
const MAX_DAYS = 7;
/** Keeps the bank's sales below half of a small sample. */
const PAYMENTS_PER_DAY_SYNCED = 30;
const PANEL_REFUND = 50_00n;

export interface SyncedShop {
  account: ProviderAccount;
  /** What the sandbox bank has sold on each synced day, today first. */
  sales: FetchedSale[][];
}

/** A shop that sends us nothing. Null for a sample too small to hold a reconciled day. */
export async function addSyncedShop(
  desk: Desk,
  { total, now }: { total: number; now: Date },
): Promise<SyncedShop | null> {
  const days = Math.min(MAX_DAYS, Math.floor(total / PAYMENTS_PER_DAY_SYNCED));
  if (days < MIN_DAYS) return null;
  const { partner } = await createPartner(desk, {
    actor: COMMAND_LINE,
    name: "Örnek Ev",
    sandbox: true,
    locale: "tr",
  });
  const account = await findAccount(desk.db.read, partner.defaultAccountId);
  const { timeZone } = account;
  const dates = datesSince(firstOfLastDays(days, now, timeZone), now, timeZone);
  return { account, sales: dates.map((date) => sampleSalesOn(date, timeZone, now)) };
}

/** Refunds a sale of two days ago in the bank's panel, and lets sync and reconciliation find it. */
export async function syncShop(desk: Desk, { account, sales }: SyncedShop): Promise<void> {
  const sale = sales[MIN_DAYS - 1]?.[0];
  if (!sale) throw new Error("The sandbox bank sold nothing two days ago");
  const clock = createManualClock(addMs(sale.paidAt, 12 * HOUR_MS));
  await refundInSandboxPanel({ ...desk, clock }, { account, saleId: sale.id, amount: PANEL_REFUND });
  await setSync(desk, { actor: COMMAND_LINE, accountId: account.id, on: true, days: sales.length });
  await createWorker(desk, [createSyncJob(CONNECTORS)]).drain();
  await createWorker(desk, [createReconciliationJob(CONNECTORS)]).drain();
}
