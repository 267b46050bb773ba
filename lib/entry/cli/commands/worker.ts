import type { Command } from "commander";
import { runUntilStopped } from "@/lib/entry/cli/shared/run-until-stopped";
import { type DataOptions, deskCommand, withNewOrExistingDesk } from "@/lib/entry/cli/shared/with-desk";

export function workerCommand(): Command {
  return deskCommand("worker", "send refunds and deliver webhooks, without serving").action(
    (options: DataOptions) =>
      withNewOrExistingDesk(options, (desk) =>
        runUntilStopped(desk, { worker: true, announce: () => console.log("The worker is ready.") }),
      ),
  );
}
