import { HOUR_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { paceAt } from "@/lib/base/spreadsheets/pace";
import type { Connectors } from "@/lib/core/sending/connector";
import { DAILY_JOB } from "@/lib/features/listed-returns/daily-limits";
import { followBooks, hasNewChanges } from "@/lib/features/reconciliation/follow-books";
import { findExpiredRows, pruneListedReturns } from "@/lib/features/listed-returns/prune-listed-returns";
import { findDueDays, reconcileDay } from "@/lib/features/reconciliation/reconcile-day";
import { FILE_SHARE } from "@/lib/features/uploads/file-lease";
import type { Job, Task } from "./job";

const PRUNING = "listed returns";

/** Compares each synced day once it has been read, and again when either side changes. */
export function createReconciliationJob(connectors: Connectors): Job {
  return {
    name: DAILY_JOB,
    maxTasksPerLane: 1,
    pollMs: 5 * SECOND_MS,
    async findTasks(desk, { fullLanes }) {
      const tasks: Task[] = [];
      if (await hasNewChanges(desk))
        tasks.push({ key: "books", lane: "books", run: () => followBooks(desk) });
      const days = fullLanes.includes("days") ? [] : await findDueDays(desk, connectors);
      async function compareAll(stopping: AbortSignal): Promise<void> {
        const pace = paceAt(FILE_SHARE);
        for (const day of days) if (!stopping.aborted) await reconcileDay(desk, day, pace);
      }
      if (days.length > 0) tasks.push({ key: "days", lane: "days", run: compareAll });
      return { tasks };
    },
  };
}

export const listedReturnsPruningJob: Job = {
  name: PRUNING,
  maxTasksPerLane: 1,
  pollMs: HOUR_MS,
  findTasks: async (desk) => ({
    tasks: (await findExpiredRows(desk))
      ? [{ key: PRUNING, lane: PRUNING, run: () => pruneListedReturns(desk) }]
      : [],
  }),
};
