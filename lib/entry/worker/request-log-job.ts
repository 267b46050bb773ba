import { HOUR_MS } from "@/lib/base/calendar/clock";
import { hasExpiredRequests, pruneRequests } from "@/lib/features/request-log/prune-requests";
import type { Job } from "./job";

const NAME = "request log";

export const requestLogJob: Job = {
  name: NAME,
  maxTasksPerLane: 1,
  pollMs: HOUR_MS,
  findTasks: async (desk) => ({
    tasks: (await hasExpiredRequests(desk))
      ? [{ key: NAME, lane: NAME, run: () => pruneRequests(desk) }]
      : [],
  }),
};
