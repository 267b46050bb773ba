import { Command } from "commander";
import { readCount } from "@/tests/support/read-count";
import { printCounts } from "@/tests/support/tally";
import { drill } from "./drill";

const { kills, seed } = new Command("npm run drill --")
  .description("kill the built server under load, and check that nothing is lost or paid twice")
  .option("--kills <count>", "how often to kill it", readCount, 100)
  .option("--seed <text>", "chooses the cards and the moments", "1")
  .parse()
  .opts<{ kills: number; seed: string }>();

try {
  printCounts(await drill({ kills, seed, onProgress: (done) => console.log(`Kill ${done} of ${kills}`) }));
  console.log(`After ${kills} kills nothing acknowledged is lost, nothing is paid twice, and verify passes.`);
} catch (error) {
  console.error(error);
  process.exitCode = 1;
}
