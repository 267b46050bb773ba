import { HOUR_MS } from "@/lib/base/calendar/clock";
import { applyRetention } from "@/lib/features/personal-data/retention";
import { readInstallation } from "@/lib/platform/context/installation";
import type { Job } from "./job";

const NAME = "retention";

export const retentionJob: Job = {
  name: NAME,
  maxTasksPerLane: 1,
  pollMs: HOUR_MS,
  async findTasks(desk) {
    const { retentionDueAt } = await readInstallation(desk.db.read);
    const isDue = retentionDueAt !== null && retentionDueAt <= desk.clock.now();
    return {
      tasks: isDue ? [{ key: NAME, lane: NAME, run: (stopping) => applyRetention(desk, stopping) }] : [],
    };
  },
};
