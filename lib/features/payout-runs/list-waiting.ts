import { ERASED } from "@/lib/base/text/erased";
import type { PayoutDoubts } from "@/lib/core/refunds/payout-doubts";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import type { Refund } from "@/lib/db/models";
import { readPayoutViews } from "@/lib/features/refund-views/read-payout-views";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { MAX_WAITING_SHOWN } from "./limits";
import {
  obstacleOf,
  readSurroundings,
  type Transfer,
  type TransferObstacle,
  WITH_STANDING,
} from "./transfer-obstacle";

export interface TransferRow extends Pick<Refund, "id" | "amount" | "maskedIban" | "dueAt"> {
  number: string;
  customerName: string | null;
  obstacle: TransferObstacle | null;
}

/** The transfers that can share a run. */
interface TransferGroup {
  key: string;
  accountName: string;
  currency: string;
  /** Where no rule asked for an approval, the payer is the only one who sees the doubts. */
  rows: (TransferRow & PayoutDoubts)[];
}

export function transferRowOf(refund: Transfer, obstacle: TransferObstacle | null): TransferRow {
  const { id, amount, maskedIban, dueAt } = refund;
  const customerName = refund.payment.erasedAt ? ERASED : refund.payment.customerName;
  return { id, number: refundNumber(refund), amount, maskedIban, dueAt, customerName, obstacle };
}

/** The approved refunds of manual accounts that are unpaid and in no run, oldest first. */
export async function listWaitingTransfers(
  { db: { read }, secrets }: Desk,
  { actor }: { actor: UserActor },
): Promise<{ groups: TransferGroup[]; hasMore: boolean }> {
  requirePermission(actor, "refund.resolve");
  const others = await read.providerAccount.findMany({
    where: { connector: { not: "manual" } },
    select: { id: true },
  });
  // The negation keeps both planners on the index of statuses, which are few, and off that of accounts.
  const waiting = { payoutRun: null, providerAccountId: { notIn: others.map(({ id }) => id) } };
  const groups = new Map<string, TransferGroup>();
  let hasMore = false;
  for (const maskedIban of [{ not: null }, null]) {
    const refunds = await read.refund.findMany({
      where: { ...waiting, maskedIban, status: { in: ["scheduled", "processing"] } },
      include: WITH_STANDING,
      orderBy: { number: "asc" },
      take: MAX_WAITING_SHOWN + 1,
    });
    hasMore ||= refunds.length > MAX_WAITING_SHOWN;
    const surroundings = await readSurroundings(read, refunds);
    const payouts = await readPayoutViews(read, { actor, secrets }, refunds);
    for (const refund of refunds.slice(0, MAX_WAITING_SHOWN)) {
      const { providerAccountId, currency, account } = refund;
      const key = `${providerAccountId} ${currency}`;
      const group = groups.get(key) ?? { key, accountName: account.name, currency, rows: [] };
      groups.set(key, group);
      const { otherHolder = false, usedFor = [] } = payouts.get(refund.id) ?? {};
      group.rows.push({
        ...transferRowOf(refund, obstacleOf(refund, surroundings)),
        otherHolder,
        usedFor,
      });
    }
  }
  return { groups: [...groups.values()].sort((a, b) => (a.key < b.key ? -1 : 1)), hasMore };
}
