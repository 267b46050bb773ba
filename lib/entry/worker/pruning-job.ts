import { HOUR_MS } from "@/lib/base/calendar/clock";
import type { Desk } from "@/lib/platform/context/desk";
import type { Job } from "./job";

/** Looks hourly for a log's expired rows, and removes them a slice at a time. */
export function pruningJob(
  name: string,
  findExpired: (desk: Desk) => Promise<number[]>,
  prune: (desk: Desk, seqs: number[]) => Promise<void>,
): Job {
  return {
    name,
    maxTasksPerLane: 1,
    pollMs: HOUR_MS,
    async findTasks(desk) {
      const seqs = await findExpired(desk);
      return {
        tasks: seqs.length > 0 ? [{ key: "prune", lane: "prune", run: () => prune(desk, seqs) }] : [],
      };
    },
  };
}
