import type { Command } from "commander";
import { runUntilStopped, withAddressOptions } from "@/lib/entry/cli/shared/run-until-stopped";
import { type DataOptions, deskCommand, wholeNumberOption, withDesk } from "@/lib/entry/cli/shared/with-desk";
import { fillDemo } from "@/lib/entry/demo/fill-demo";
import type { Address } from "@/lib/entry/server/listen";
import type { Desk } from "@/lib/platform/context/desk";

const MAX_SAMPLE_PAYMENTS = 5_000_000;

export async function fillIfEmpty(desk: Desk, payments: number): Promise<void> {
  const { user } = desk.db.read;
  if (await user.findFirst({ where: { role: "admin" } })) return;
  if (await user.findFirst()) {
    throw new Error(
      `An earlier start stopped while making sample data. Delete ${desk.settings.DATA_DIR} and start again.`,
    );
  }
  console.log(`Making ${payments} sample payments and their refunds.`);
  await fillDemo(desk, { payments });
}

export function demoCommand(): Command {
  return withAddressOptions(
    deskCommand("demo", "serve sample data, with one-click sign-in for each role", "./data-demo"),
  )
    .option(
      "--payments <count>",
      "sample payments to make on the first start",
      wholeNumberOption(0, MAX_SAMPLE_PAYMENTS),
      2000,
    )
    .action((options: DataOptions & Address & { payments: number }) =>
      withDesk({ ...options, kind: "demo" }, async (desk) => {
        if (desk.kind !== "demo") {
          throw new Error(
            "This database holds real data, and the demo lets anyone sign in. Give the demo its own --data-dir.",
          );
        }
        await fillIfEmpty(desk, options.payments);
        await runUntilStopped(desk, {
          address: options,
          worker: true,
          announce: (url) => console.log(`The Refund Desk demo is ready at ${url}`),
        });
      }),
    );
}
