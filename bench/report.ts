import { existsSync, readFileSync } from "node:fs";

const PROCESSOR_TIMES = "/proc/stat";

export type Cell = string | number;

const show = (cell: Cell): string => (typeof cell === "string" ? cell : cell.toFixed(cell < 10 ? 1 : 0));

/** Prints a Markdown table, ready for docs/performance.md. */
export function printTable(head: readonly string[], rows: readonly Cell[][]): void {
  const lines = [head, head.map(() => "---"), ...rows.map((row) => row.map(show))];
  console.log(`\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`);
}

export function progress(text: string): void {
  console.error(`${text} …`);
}

/** The processor's ticks so far: those that were asked for, and those of them that went to another virtual machine. */
function readTicks(): { wanted: number; stolen: number } {
  const fields = existsSync(PROCESSOR_TIMES) ? readFileSync(PROCESSOR_TIMES, "utf8").split(/\s+/) : [];
  const [user = 0, nice = 0, system = 0, , , , , stolen = 0] = fields.slice(1).map(Number);
  return { wanted: user + nice + system + stolen, stolen };
}

/** Says afterwards how much the host held the work back, since that can double a figure. Linux alone tells. */
export async function withStolenTime(work: () => Promise<void>): Promise<void> {
  const before = readTicks();
  await work();
  const { wanted, stolen } = readTicks();
  const percent = Math.round((100 * (stolen - before.stolen)) / (wanted - before.wanted));
  if (percent > 0) console.log(`The host withheld ${percent}% of the processor time asked for.\n`);
}
