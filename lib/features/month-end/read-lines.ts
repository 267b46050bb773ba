import { paceAt } from "@/lib/base/spreadsheets/pace";
import type { Database, Reader } from "@/lib/db/database";
import { inBothModes } from "@/lib/db/reader-in-mode";
import { type Line, type LineFilter, LOSS_FIGURES, matches } from "./figures";
import { readLossLines } from "./loss-lines";
import type { Month } from "./month";
import { readRefundLines } from "./refund-lines";
import { type RefundSet, refundSetsOf } from "./refund-sets";

/** Lines in order of number, a slice at a time. A refund's lines are all in one slice. */
export type LineSlices = AsyncIterable<Line[], void>;

const REFUNDS_PER_SLICE = 400;
/** A page needs few numbers. Whoever reads on gets many, since each search passes over the whole month. */
const [FIRST_NUMBERS, LATER_NUMBERS] = [REFUNDS_PER_SLICE, 50_000];
/** The part of a busy process's time that reading a whole month takes. */
const SHARE = 1 / 2;

async function readNumbers(reader: Reader, sets: RefundSet[], from: number, take: number): Promise<number[]> {
  const found: { number: number }[][] = [];
  for (const { where } of sets) {
    // Without these bounds, a list in order of number may walk the whole table.
    const { _min, _max } = await reader.refund.aggregate({
      where: { AND: [where, { NOT: { number: { lt: from } } }] },
      _min: { number: true },
      _max: { number: true },
    });
    if (_min.number === null || _max.number === null) continue;
    const among = { AND: [where, { number: { gte: _min.number, lte: _max.number } }] };
    found.push(
      await reader.refund.findMany({
        where: among,
        orderBy: { number: "asc" },
        take,
        select: { number: true },
      }),
    );
  }
  const numbers = found.flat().map(({ number }) => number);
  return numbers.sort((a, b) => a - b).slice(0, take);
}

/** A month's lines as they are today, from a refund's number on. */
export async function* readLines(
  db: Database,
  month: Month,
  filter: LineFilter = {},
  from = 0,
): AsyncGenerator<Line[], void> {
  const pace = paceAt(SHARE);
  const inSnapshot = <Result>(read: (reader: Reader) => Promise<Result>): Promise<Result> =>
    db.snapshot((reader) => read(inBothModes(reader)));
  const wanted = (lines: Line[]): Line[] => lines.filter((line) => matches(line, filter));

  if (from === 0 && LOSS_FIGURES.some((figure) => figure === (filter.figure ?? figure)))
    yield wanted(await inSnapshot((reader) => readLossLines(reader, month)));
  const sets = refundSetsOf(month, filter);
  for (let [next, take] = [from, FIRST_NUMBERS]; ; take = LATER_NUMBERS) {
    const numbers = await inSnapshot((reader) => readNumbers(reader, sets, next, take));
    const isLast = numbers.length < take;
    next = (numbers.at(-1) ?? 0) + 1;
    while (numbers.length > 0) {
      const where = { number: { in: numbers.splice(0, REFUNDS_PER_SLICE) } };
      yield wanted(await inSnapshot((reader) => readRefundLines(reader, month, where)));
      await pace();
    }
    if (isLast) return;
  }
}
