import { claimDelivery, releaseDelivery } from "@/lib/features/webhooks/claim-delivery";
import { MAX_CONNECTIONS_PER_LANE } from "@/lib/features/webhooks/limits";
import { WEBHOOK_JOB } from "@/lib/features/webhooks/new-delivery";
import { postBody } from "@/lib/features/webhooks/post-body";
import { findExpiredDeliveries, pruneDeliveries } from "@/lib/features/webhooks/prune-deliveries";
import { recordTry } from "@/lib/features/webhooks/record-try";
import type { Desk } from "@/lib/platform/context/desk";
import { composeWebhook } from "./compose-webhook";
import type { Job } from "./job";
import { pruningJob } from "./pruning-job";

const MAX_TASKS_PER_LOOK = 64;
/** Keeps a filter below the limit on a statement's parameters. The runner leaves out what is busy in any case. */
const MAX_EXCLUDED = 400;

async function deliver(desk: Desk, seq: number, stopping: AbortSignal): Promise<void> {
  const delivery = await claimDelivery(desk, seq);
  if (!delivery) return;
  const post = await composeWebhook(desk, delivery);
  const startedAt = desk.clock.now();
  const result = await postBody(desk, post, stopping);
  // Our own shutdown is not the receiver's failure.
  if (stopping.aborted && result.responseStatus === null) await releaseDelivery(desk, delivery);
  else await recordTry(desk, delivery, { body: post.body, startedAt, result });
}

export const webhookJob: Job = {
  name: WEBHOOK_JOB,
  maxTasksPerLane: MAX_CONNECTIONS_PER_LANE,
  async findTasks(desk, busy) {
    const due = await desk.db.read.webhookDelivery.findMany({
      where: {
        nextAttemptAt: { lte: desk.clock.now() },
        lane: { notIn: busy.fullLanes.slice(0, MAX_EXCLUDED) },
        track: { notIn: busy.keys.slice(-MAX_EXCLUDED) },
      },
      select: { seq: true, lane: true, track: true },
      orderBy: [{ nextAttemptAt: "asc" }, { seq: "asc" }],
      take: MAX_TASKS_PER_LOOK,
    });
    return {
      tasks: due.map(({ seq, lane, track }) => ({
        key: track,
        lane,
        run: (stopping) => deliver(desk, seq, stopping),
      })),
    };
  },
};

export const deliveryPruningJob: Job = pruningJob("delivery pruning", findExpiredDeliveries, pruneDeliveries);
