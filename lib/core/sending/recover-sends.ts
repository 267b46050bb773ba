import { hostname } from "node:os";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import { WORKER } from "@/lib/platform/permissions/actor";
import { markInterrupted } from "./mark-interrupted";

export const WORKER_NAME = `${hostname()} ${process.pid}`;

function hasEnded(worker: string | null): boolean {
  const [host, pid] = worker?.split(" ") ?? [];
  if (host !== hostname()) return false;
  // In a container, the process before this one had the same id.
  if (worker === WORKER_NAME) return true;
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

/** Marks the sends of this machine's dead workers as unknown, without waiting for their leases to run out. */
export async function recoverSends(desk: Desk): Promise<void> {
  const processing = await desk.db.read.refund.findMany({
    where: { status: "processing", attention: null },
    select: {
      id: true,
      attempts: { where: { kind: "send", finishedAt: null }, select: { id: true, worker: true } },
    },
  });
  for (const { id, attempts } of processing) {
    const send = attempts.find((attempt) => hasEnded(attempt.worker));
    if (!send) continue;
    await runWrite(desk, WORKER, async (ctx) => {
      const refund = await lockRefund(ctx.tx, WORKER, id);
      if (refund.status === "processing" && refund.attemptId === send.id) await markInterrupted(ctx, refund);
    });
  }
}
