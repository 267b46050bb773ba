import { Command } from "commander";
import { readCount } from "@/tests/support/read-count";
import { printCounts } from "@/tests/support/tally";
import { simulate } from "./simulate";

const PROGRESS_EVERY = 5000;

const { operations, seed } = new Command("npm run simulate --")
  .description("drive the refund core with random operations and faults, and check the five promises")
  .option("--operations <count>", "how many operations to run", readCount, 10_000)
  .option("--seed <text>", "the same seed gives the same run", "1")
  .parse()
  .opts<{ operations: number; seed: string }>();

function onProgress(done: number): void {
  if (done % PROGRESS_EVERY !== 0) return;
  // Only under `--expose-gc`. Otherwise the heap's figure includes garbage.
  globalThis.gc?.();
  const { rss, heapUsed } = process.memoryUsage();
  const { user, system } = process.cpuUsage();
  const [resident, heap] = [rss, heapUsed].map((bytes) => Math.round(bytes / 2 ** 20));
  const seconds = Math.round((user + system) / 1e6);
  console.log(
    `${done} of ${operations}: ${seconds} s of processor time, ${resident} MiB resident, ${heap} MiB heap`,
  );
}

try {
  printCounts(await simulate({ operations, seed, onProgress }));
  console.log(`All promises held through ${operations} operations with seed ${seed}.`);
} catch (error) {
  console.error(error);
  process.exitCode = 1;
}
