import { HOUR_MS } from "@/lib/base/calendar/clock";
import { findExpiredUploads, purgeUploads } from "@/lib/features/attachments/purge-uploads";
import type { Job } from "./job";

const NAME = "upload purging";

export const uploadPurgingJob: Job = {
  name: NAME,
  maxTasksPerLane: 1,
  pollMs: HOUR_MS,
  async findTasks(desk) {
    const expired = await findExpiredUploads(desk);
    return {
      tasks: expired.length > 0 ? [{ key: NAME, lane: NAME, run: () => purgeUploads(desk, expired) }] : [],
    };
  },
};
