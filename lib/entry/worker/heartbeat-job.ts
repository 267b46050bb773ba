import { addMs, CLOCK_SLACK_MS, DAY_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { WORKER_NAME } from "@/lib/core/sending/recover-sends";
import type { Desk } from "@/lib/platform/context/desk";
import type { Job } from "./job";

const BEAT_MS = 10 * SECOND_MS;
const SILENCE_ALLOWED_MS = 3 * BEAT_MS;

function beat({ db, clock }: Desk): Promise<void> {
  return db.write(async (tx) => {
    const seenAt = clock.now();
    await tx.workerBeat.upsert({
      where: { name: WORKER_NAME },
      create: { name: WORKER_NAME, seenAt },
      update: { seenAt },
    });
    await tx.workerBeat.deleteMany({ where: { seenAt: { lt: addMs(seenAt, -DAY_MS) } } });
  });
}

/** Shows every node that a worker runs and that the database takes writes. */
export const heartbeatJob: Job = {
  name: "heartbeat",
  maxTasksPerLane: 1,
  pollMs: BEAT_MS,
  recover: beat,
  async findTasks(desk) {
    const last = await desk.db.read.workerBeat.findUnique({ where: { name: WORKER_NAME } });
    const isDue = !last || Math.abs(desk.clock.now().getTime() - last.seenAt.getTime()) >= BEAT_MS / 2;
    return { tasks: isDue ? [{ key: "beat", lane: "beat", run: () => beat(desk) }] : [] };
  },
};

export function countLiveWorkers({ db, clock }: Desk): Promise<number> {
  const now = clock.now();
  const seenAt = { gt: addMs(now, -SILENCE_ALLOWED_MS), lte: addMs(now, CLOCK_SLACK_MS) };
  return db.read.workerBeat.count({ where: { seenAt } });
}
