import { SECOND_MS } from "@/lib/base/calendar/clock";
import type { Connectors } from "@/lib/core/sending/connector";
import { findDueSyncs, keepUp } from "@/lib/features/sync/keep-up";
import { SYNC_JOB } from "@/lib/features/sync/limits";
import type { Job } from "./job";

/** Each holds a page in memory. Further accounts get their turn when a pass ends. */
const MAX_ACCOUNTS_AT_ONCE = 8;

export function createSyncJob(connectors: Connectors): Job {
  return {
    name: SYNC_JOB,
    maxTasksPerLane: MAX_ACCOUNTS_AT_ONCE,
    pollMs: 2 * SECOND_MS,
    findTasks: async (desk) => ({
      tasks: (await findDueSyncs(desk)).map((account) => ({
        key: account.id,
        lane: SYNC_JOB,
        run: (stopping) => keepUp(desk, { account, connectors, stopping }),
      })),
    }),
  };
}
