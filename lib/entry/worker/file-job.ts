import { paceAt } from "@/lib/base/spreadsheets/pace";
import type { FileJob } from "@/lib/db/models";
import { FILES_JOB } from "@/lib/features/imports/file-job";
import { checkFile } from "@/lib/features/uploads/check-file";
import { FILE_SHARE } from "@/lib/features/uploads/file-lease";
import { purgeFile } from "@/lib/features/uploads/purge-file";
import { runFileSlices } from "@/lib/features/uploads/run-file";
import type { Desk } from "@/lib/platform/context/desk";
import type { Job, Task } from "./job";

const MAX_TASKS = 20;
/** After so many writes a file gives its lane up, so that a short one need not wait for a long one to end. */
const WRITES_PER_TURN = 20;

function taskOf(desk: Desk, job: FileJob, now: Date): Task {
  const key = job.id;
  if (job.purgeAt && job.purgeAt <= now) return { key, lane: "purge", run: () => purgeFile(desk, job.id) };
  // A file that is being read is in memory, so a process reads one at a time.
  if (job.status !== "running")
    return { key, lane: "read", run: (stopping) => checkFile(desk, job, stopping) };
  return {
    key,
    lane: "run",
    async run(stopping) {
      const pace = paceAt(FILE_SHARE);
      for (let writes = 0; writes < WRITES_PER_TURN && !stopping.aborted; writes += 1) {
        if (!(await runFileSlices(desk, job.id, pace))) return;
        await pace();
      }
    },
  };
}

/** Reads uploaded files, carries out the confirmed ones, and deletes the old. */
export const fileJob: Job = {
  name: FILES_JOB,
  maxTasksPerLane: 1,
  async findTasks(desk, busy) {
    const now = desk.clock.now();
    const jobs = await desk.db.read.fileJob.findMany({
      where: {
        id: { notIn: busy.keys },
        OR: [
          { status: "running" },
          {
            status: { in: ["reading", "checking"] },
            OR: [{ leasedUntil: null }, { leasedUntil: { lte: now } }],
          },
          { purgeAt: { lte: now } },
        ],
      },
      orderBy: { id: "desc" },
      take: MAX_TASKS,
    });
    return { tasks: jobs.map((job) => taskOf(desk, job, now)) };
  },
};
