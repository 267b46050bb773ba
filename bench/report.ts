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
