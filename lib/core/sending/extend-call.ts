import { addMs, rest } from "@/lib/base/calendar/clock";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import { OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import { updateRefund } from "@/lib/core/refunds/update-refund";
import type { RefundStatus } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import { WORKER } from "@/lib/platform/permissions/actor";
import type { Call } from "./begin-call";
import type { SaleCall } from "./check-sale";
import { callIntervalMs, latestTurn, LEASE_MS } from "./schedule";
import type { SendNotes } from "./send-notes";

export interface NextRequest {
  notes?: SendNotes;
  /** The least wait before the request. */
  waitMs?: number;
  /** The first request took its turn when the call began, and has only its notes to commit. */
  isFirst?: boolean;
}

/** The statuses in which each kind of call still has its refund. */
const CLAIMS: Record<(Call | SaleCall)["kind"], readonly RefundStatus[]> = {
  read_sale: ["scheduled"],
  send: ["processing"],
  look_up: OUTSTANDING_STATUSES,
};

/** Books the account's next free call, which keeps other refunds from taking it meanwhile. */
async function bookTurn({ tx, now }: WriteContext, { account }: Call | SaleCall): Promise<Date> {
  if (!account.callsPerMinute) return now;
  const where = { id: account.id };
  // An update that changes nothing reads the row under the lock for which `beginCall` also waits.
  const { nextCallAt } = await tx.providerAccount.update({ where, data: { connector: account.connector } });
  const isTaken = nextCallAt && nextCallAt > now && nextCallAt <= latestTurn(account.callsPerMinute, now);
  const turn = isTaken ? nextCallAt : now;
  await tx.providerAccount.updateMany({
    where,
    data: { nextCallAt: addMs(turn, callIntervalMs(account.callsPerMinute)) },
  });
  return turn;
}

/** Holds the refund until a lease after the time that `turnOf` gives. Null if the call has lost its claim. */
function renew(
  desk: Desk,
  call: Call | SaleCall,
  notes: SendNotes | undefined,
  turnOf: (ctx: WriteContext) => Date | Promise<Date>,
): Promise<Date | null> {
  return runWrite(desk, WORKER, async (ctx) => {
    const refund = await lockRefund(ctx.tx, WORKER, call.refund.id);
    if (refund.attemptId !== call.refund.attemptId || !CLAIMS[call.kind].includes(refund.status)) return null;
    const turn = await turnOf(ctx);
    const leaseUntil = addMs(turn, LEASE_MS);
    await updateRefund(ctx, refund, { nextActionAt: leaseUntil });
    if (call.kind === "send") {
      // Notes say that a request may be out, so they are not written while it still waits.
      const data = { leaseUntil, notes: notes && turn <= ctx.now ? JSON.stringify(notes) : undefined };
      await ctx.tx.attempt.updateMany({ where: { id: call.attempt.id }, data });
    }
    return turn;
  });
}

const waitUntil = ({ clock }: Desk, time: Date): Promise<void> =>
  rest(clock, time.getTime() - clock.now().getTime());

/**
 * Lets a call make one more request: waits for its turn, commits its notes and renews its lease. Gives the time from
 * which the lease counts, or null if the refund is no longer this call's.
 */
export async function extendCall(
  desk: Desk,
  call: Call | SaleCall,
  { notes, waitMs = 0, isFirst }: NextRequest,
): Promise<Date | null> {
  if (waitMs > 0) {
    const rested = await renew(desk, call, undefined, ({ now }) => addMs(now, waitMs));
    if (!rested) return null;
    await waitUntil(desk, rested);
  }
  let mustWait = false;
  const turn = await renew(desk, call, notes, async (ctx) => {
    const booked = isFirst ? ctx.now : await bookTurn(ctx, call);
    mustWait = booked > ctx.now;
    return booked;
  });
  if (!turn || !mustWait) return turn;
  await waitUntil(desk, turn);
  return renew(desk, call, notes, ({ now }) => now);
}
