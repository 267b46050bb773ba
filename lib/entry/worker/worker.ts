import type { Desk } from "@/lib/platform/context/desk";
import type { Job } from "./job";
import { JobRunner } from "./job-runner";
import { JOBS } from "./jobs";

export interface Worker {
  /** Recovers what a dead process left behind, then works whenever something is due. */
  start(): Promise<void>;
  /** Does all that is due now, started or not, and rejects with the first error that a task has met. */
  drain(): Promise<void>;
  /** Takes no more work, and waits until the calls that are out have been recorded. */
  stop(): Promise<void>;
}

export function createWorker(desk: Desk, jobs: readonly Job[] = JOBS): Worker {
  const stopping = new AbortController();
  const unreported: unknown[] = [];
  const runners = jobs.map(
    (job) =>
      new JobRunner(job, desk, stopping.signal, (error) => {
        desk.log.error({ err: error, job: job.name }, "Background work failed and will be tried again");
        if (unreported.length === 0) unreported.push(error);
      }),
  );
  const wakeJob = (name: string): void => runners.find((runner) => runner.job.name === name)?.wake();
  const countStarted = (): number => runners.reduce((total, runner) => total + runner.started, 0);
  const allIdle = (): Promise<unknown> => Promise.all(runners.map((runner) => runner.idle()));

  return {
    async start() {
      for (const job of jobs) await job.recover?.(desk);
      desk.signals.on("work", wakeJob);
      for (const runner of runners) {
        runner.polls = true;
        runner.wake();
      }
    },
    async drain() {
      // One job's tasks can make work for another, so go round until a whole round starts nothing.
      await allIdle();
      for (let before = -1; before !== countStarted(); await allIdle()) {
        before = countStarted();
        for (const runner of runners) runner.wake();
      }
      if (unreported.length > 0) throw unreported.pop();
    },
    async stop() {
      stopping.abort();
      desk.signals.off("work", wakeJob);
      await allIdle();
    },
  };
}
