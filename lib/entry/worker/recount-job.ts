import { SECOND_MS } from "@/lib/base/calendar/clock";
import { isRecounting, RECOUNT_JOB, recountNextDate } from "@/lib/features/reports/recount-totals";
import type { Job } from "./job";

/** Counts the overview's totals anew after a change of time zone, one date to a write. */
export const recountJob: Job = {
  name: RECOUNT_JOB,
  maxTasksPerLane: 1,
  pollMs: 10 * SECOND_MS,
  async findTasks(desk) {
    const task = { key: RECOUNT_JOB, lane: RECOUNT_JOB, run: () => recountNextDate(desk) };
    return { tasks: (await isRecounting(desk)) ? [task] : [] };
  },
};
