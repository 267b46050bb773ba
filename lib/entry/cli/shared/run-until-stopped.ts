import { type Command, Option } from "commander";
import type { Address } from "@/lib/entry/server/listen";
import { createWorker } from "@/lib/entry/worker/worker";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import { wholeNumberOption } from "./with-desk";

export function withAddressOptions(command: Command): Command {
  return command
    .addOption(
      new Option("--port <number>", "the port; 0 takes a free one")
        .env("PORT")
        .default(3000)
        .argParser(wholeNumberOption(0, 65_535)),
    )
    .addOption(new Option("--host <address>", "the address to listen on").default("127.0.0.1"));
}

interface RunOptions {
  address?: Address;
  worker: boolean;
  /** Tells the operator what to do next. */
  announce(url: string | undefined): Promise<void> | void;
}

async function warnOfPauses({ db, log }: Desk): Promise<void> {
  const { restoredAt } = await readInstallation(db.read);
  if (restoredAt) {
    log.warn(
      { restoredAt },
      "Sending is paused after a restore, until an admin has checked the open refunds at /attention/restore",
    );
  }
  const paused = await db.read.providerAccount.findMany({ where: { pausedAt: { not: null } } });
  for (const { name, pausedAt } of paused)
    log.warn({ account: name, pausedAt }, "Sending is paused on a provider account");
}

/** Runs the server, the worker or both until SIGTERM or SIGINT, and then lets what is under way finish. */
export async function runUntilStopped(desk: Desk, options: RunOptions): Promise<void> {
  const stopAsked = new Promise<Error | null>((resolve) => {
    // Under npm, Ctrl-C arrives twice. The second must not cut the first short.
    for (const signal of ["SIGTERM", "SIGINT"]) process.on(signal, () => resolve(null));
    desk.signals.once("keyReplaced", resolve);
  });
  // Loaded here, so that the other commands start without Next.js.
  const server =
    options.address &&
    (await (await import("@/lib/entry/server/start-server")).startServer(desk, options.address));
  const worker = options.worker ? createWorker(desk) : undefined;
  try {
    await warnOfPauses(desk);
    await worker?.start();
    await options.announce(server?.url);
    const failure = await stopAsked;
    if (failure) throw failure;
    desk.log.info("Stopping");
  } finally {
    // In this order, so that callers who wait for a verdict still get it.
    await server?.close();
    await worker?.stop();
  }
}
