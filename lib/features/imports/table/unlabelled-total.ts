import type { Row } from "@/lib/base/spreadsheets/cell";
import { forEachPaced, type Pace } from "@/lib/base/spreadsheets/pace";
import { readAmount } from "@/lib/base/spreadsheets/read-amount";
import type { Column } from "./survey-columns";

const SCALE = 4;

function scaledAmount({ cells }: Row, { index, decimalMark }: Column): bigint {
  const amount = readAmount(cells[index] ?? "");
  const [whole = "0", fraction = ""] = (decimalMark && amount?.readings[decimalMark])?.split(".") ?? [];
  return BigInt(whole + fraction.padEnd(SCALE, "0").slice(0, SCALE)) * (amount?.negative ? -1n : 1n);
}

/** Whether the last row is what AutoSum leaves: it names nothing, and its amount is the sum of those above. */
export async function endsInSum(
  rows: readonly Row[],
  columns: Record<string, Column>,
  pace: Pace,
): Promise<boolean> {
  const last = rows.at(-1);
  const { amount } = columns;
  if (!last || !amount || rows.length < 2 || !last.cells[amount.index]) return false;
  const naming = Object.values(columns).filter(({ type }) => type === "id" || type === "time");
  if (naming.length === 0 || naming.some(({ index }) => last.cells[index])) return false;
  let sum = 0n;
  await forEachPaced(rows, pace, (row) => (sum += row === last ? 0n : scaledAmount(row, amount)));
  return sum !== 0n && sum === scaledAmount(last, amount);
}
