import { cpus, totalmem } from "node:os";
import { Argument, Command } from "commander";
import { readCount } from "@/tests/support/read-count";
import { measureBrowser } from "./browser";
import { measurePostgresImports, measureSqliteImports } from "./import";
import { compareWithVendure, measurePostgresServers } from "./refunds";
import { withStolenTime } from "./report";
import { measurePostgresReads, measureSqliteReads, measureWritesAtScale } from "./scale";
import { measureSync } from "./sync";

const PARTS = {
  refunds: compareWithVendure,
  reads: measureSqliteReads,
  writes: measureWritesAtScale,
  imports: measureSqliteImports,
  sync: (_: number, sales: number) => measureSync(sales),
  browser: measureBrowser,
  "postgres-refunds": measurePostgresServers,
  "postgres-reads": measurePostgresReads,
  "postgres-imports": measurePostgresImports,
};
type Part = keyof typeof PARTS;

await new Command("npm run bench --")
  .description("Measures the production build over HTTP, with every commit synced to disk.")
  .addArgument(
    new Argument("[parts...]", "what to measure")
      .choices(Object.keys(PARTS))
      .default(Object.keys(PARTS), "all"),
  )
  .option("--payments <count>", "the size of the large database", readCount, 1_000_000)
  .option("--sales <count>", "how many sales to sync", readCount, 100_000)
  .action(async (parts: Part[], { payments, sales }: { payments: number; sales: number }) => {
    console.log(
      `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node.js ${process.version}`,
    );
    for (const part of parts) await withStolenTime(() => PARTS[part](payments, sales));
  })
  .parseAsync();
