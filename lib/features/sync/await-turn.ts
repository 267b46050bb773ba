import { addMs, rest, SECOND_MS } from "@/lib/base/calendar/clock";
import { callIntervalMs, latestTurn } from "@/lib/core/sending/schedule";
import type { ProviderAccount } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { isRestored } from "@/lib/platform/context/installation";

/** A worker takes a free turn within a second. If none has after this, none is running, and waiting helps no refund. */
export const LEFT_FOR_REFUNDS_MS = 5 * SECOND_MS;

async function isRefundDue({ db: { read } }: Desk, account: ProviderAccount, now: Date): Promise<boolean> {
  const sendsWait = account.pausedAt !== null || (await isRestored(read));
  const status = sendsWait ? ({ not: "scheduled" } as const) : undefined;
  const where = { nextActionAt: { lte: now }, providerAccountId: account.id, status };
  return (await read.refund.findFirst({ where, select: { id: true } })) !== null;
}

/**
 * Takes one call from the account's allowance, once it is free and no refund is due. It never books a turn ahead, so a
 * refund that falls due waits for one call at most.
 */
export async function awaitFreeTurn(desk: Desk, id: string, stopping?: AbortSignal): Promise<void> {
  const { db, clock } = desk;
  let askedAt = clock.now();
  while (!stopping?.aborted) {
    const account = await db.read.providerAccount.findUniqueOrThrow({ where: { id } });
    const { callsPerMinute, nextCallAt } = account;
    if (!callsPerMinute) return;
    const now = clock.now();
    if (askedAt > now) askedAt = now;
    // The command may run with no worker to repair a turn that was booked before the clock went back.
    const takenUntil = nextCallAt && nextCallAt <= latestTurn(callsPerMinute, now) ? nextCallAt : askedAt;
    const freeAt = Math.max(takenUntil.getTime(), askedAt.getTime());
    const yields = freeAt <= now.getTime() && (await isRefundDue(desk, account, now));
    const waitMs = freeAt + (yields ? LEFT_FOR_REFUNDS_MS : 0) - now.getTime();
    if (waitMs > 0) {
      // In steps, since the refund may go or the limit be raised meanwhile.
      await rest(clock, Math.min(waitMs, SECOND_MS), stopping);
      continue;
    }
    const { count } = await db.write((tx) =>
      tx.providerAccount.updateMany({
        where: { id, nextCallAt },
        data: { nextCallAt: addMs(clock.now(), callIntervalMs(callsPerMinute)) },
      }),
    );
    if (count === 1) return;
  }
}
