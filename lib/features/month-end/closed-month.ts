import { z } from "zod";
import { AppError } from "@/lib/base/errors/app-error";
import { readStored } from "@/lib/base/text/stored-json";
import type { Reader } from "@/lib/db/database";
import type { ClosedMonth } from "@/lib/db/models";
import { CAUSES, FIGURES, keyOfTotal, type Line, type LineFilter, matches, type Total } from "./figures";
import type { Month } from "./month";
import type { LineSlices } from "./read-lines";

const amountSchema = z
  .string()
  .regex(/^-?\d+$/)
  .transform(BigInt);

const totalsSchema = z.array(
  z.object({
    figure: z.enum(FIGURES),
    accountId: z.string(),
    partnerId: z.string(),
    rate: z.number().optional(),
    amount: amountSchema,
  }),
);

/** A month can have hundreds of thousands of lines, so they are lists, under the ids that they share. */
const partSchema = z.array(
  z.object({
    accountId: z.string(),
    partnerId: z.string(),
    lines: z.array(
      z.tuple([
        z.number(),
        z.enum(FIGURES),
        amountSchema,
        z.number().nullable(),
        z.enum(CAUSES).nullable(),
        z.number().nullable(),
        z.string().nullable(),
      ]),
    ),
  }),
);

export function writeTotals(totals: readonly Total[]): string {
  return JSON.stringify(totals.map((total) => ({ ...total, amount: String(total.amount) })));
}

export function totalsAsClosed({ totals }: ClosedMonth): Total[] {
  return readStored("ClosedMonth.totals", totalsSchema, totals);
}

export function writePart(lines: readonly Line[]): string {
  const groups = new Map<string, z.input<typeof partSchema>[number]>();
  for (const { accountId, partnerId, number, figure, amount, at, cause, rate, paymentId } of lines) {
    const group = groups.get(accountId + partnerId) ?? { accountId, partnerId, lines: [] };
    const time = at?.getTime() ?? null;
    group.lines.push([number, figure, String(amount), time, cause ?? null, rate ?? null, paymentId ?? null]);
    groups.set(accountId + partnerId, group);
  }
  return JSON.stringify([...groups.values()]);
}

function readPart(text: string): Line[] {
  const all = readStored("ClosedMonthPart.lines", partSchema, text).flatMap(({ lines, ...group }) =>
    lines.map(([number, figure, amount, time, cause, rate, paymentId]) => ({
      ...group,
      number,
      figure,
      amount,
      at: time === null ? undefined : new Date(time),
      cause: cause ?? undefined,
      rate: rate ?? undefined,
      paymentId: paymentId ?? undefined,
    })),
  );
  return all.sort((a, b) => a.number - b.number);
}

export function findClosedMonth(
  reader: Reader,
  { sandbox, currency, month }: Month,
): Promise<ClosedMonth | null> {
  return reader.closedMonth.findFirst({ where: { sandbox, currency, month } });
}

export function notClosedError(): AppError {
  return new AppError("changed_meanwhile", "This month is not closed. Look at it again.");
}

/** The lines of a month as it was closed, from a refund's number on or of some numbers only. */
export async function* readClosedLines(
  reader: Reader,
  { id: closedMonthId }: ClosedMonth,
  filter: LineFilter = {},
  { from = 0, numbers }: { from?: number; numbers?: readonly number[] } = {},
): AsyncGenerator<Line[], void> {
  const parts = await reader.closedMonthPart.findMany({
    // Most parts have no line of a rare figure, and need not be parsed.
    where: { closedMonthId, lastNumber: { gte: from }, lines: { contains: filter.figure ?? undefined } },
    orderBy: { lastNumber: "asc" },
    select: { lastNumber: true },
  });
  const wanted = numbers && new Set(numbers);
  for (const [index, { lastNumber }] of parts.entries()) {
    const before = parts[index - 1]?.lastNumber ?? -1;
    if (numbers && !numbers.some((number) => number > before && number <= lastNumber)) continue;
    const part = await reader.closedMonthPart.findFirst({ where: { closedMonthId, lastNumber } });
    if (!part) throw notClosedError();
    yield readPart(part.lines).filter(
      (line) => line.number >= from && (wanted?.has(line.number) ?? true) && matches(line, filter),
    );
  }
}

/** Takes today's lines as they pass, and ends with how each refund and payment differs from the month as closed. */
export function compareWithClosed(closed: LineSlices): {
  add(today: readonly Line[]): Promise<void>;
  adjustments(): Promise<Line[]>;
} {
  const slices = closed[Symbol.asyncIterator]();
  const differences = new Map<string, Line>();
  let reached = -1;

  function count(line: Line, sign: bigint): void {
    const key = `${line.number} ${line.paymentId} ${keyOfTotal(line)}`;
    const amount = (differences.get(key)?.amount ?? 0n) + sign * line.amount;
    if (amount === 0n) differences.delete(key);
    else differences.set(key, { ...line, cause: undefined, amount });
  }
  // The two are read in step, so that only the differences stay in memory.
  async function readUpTo(number: number): Promise<void> {
    while (reached < number) {
      const slice = await slices.next();
      if (slice.done) return;
      for (const line of slice.value) count(line, -1n);
      reached = slice.value.at(-1)?.number ?? reached;
    }
  }
  return {
    async add(today) {
      for (const line of today) count(line, 1n);
      await readUpTo(today.at(-1)?.number ?? -1);
    },
    async adjustments() {
      await readUpTo(Infinity);
      return [...differences.values()].sort((a, b) => a.number - b.number);
    },
  };
}
