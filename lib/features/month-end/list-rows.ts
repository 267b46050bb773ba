import { z } from "zod";
import { refundNumber } from "@/lib/base/text/refund-number";
import type { Database } from "@/lib/db/database";
import type { RefundStatus } from "@/lib/db/models";
import { type Page, pagingShape, readCursor, writeCursor } from "@/lib/db/page";
import { inBothModes } from "@/lib/db/reader-in-mode";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { findClosedMonth, notClosedError, readClosedLines } from "./closed-month";
import { type Cause, FIGURES, type Line, type LineFilter, type View, VIEWS } from "./figures";
import { type Month, monthChoiceSchema, resolveMonth } from "./month";
import { readAdjustments } from "./read-adjustments";
import { readLines } from "./read-lines";
import { readSubjects } from "./read-subjects";

export const rowFilterSchema = monthChoiceSchema.extend({
  figures: z.enum(VIEWS).default("today"),
  figure: z.enum(FIGURES).default("end"),
  accountId: z.string().max(100).nullish(),
  partnerId: z.string().max(100).nullish(),
  rate: z.number().nullish(),
  ...pagingShape,
});

export interface Row {
  /** Null for a chargeback or an overpayment. */
  refund: { number: string; status: RefundStatus } | null;
  payment: { id: string; order: string } | null;
  cause: Cause | null;
  rate: number | null;
  at: Date | null;
  amount: bigint;
}

async function* linesOfView(
  db: Database,
  month: Month,
  { view, filter, from }: { view: View; filter: LineFilter; from: number },
): AsyncGenerator<Line[], void> {
  if (view === "today") return yield* readLines(db, month, filter, from);
  const closing = await findClosedMonth(db.read, month);
  if (!closing) throw notClosedError();
  if (view === "closed") return yield* readClosedLines(db.read, closing, filter, { from });
  yield (await readAdjustments(db, month, closing, filter)).filter(({ number }) => number >= from);
}

/** The rows that add up to a figure. */
export async function listRows(
  desk: Desk,
  { actor, sandbox, ...input }: { actor: UserActor; sandbox: boolean } & z.output<typeof rowFilterSchema>,
): Promise<Page<Row>> {
  requirePermission(actor, "read");
  const { figures: view, cursor, limit } = input;
  const month = await resolveMonth(desk, { ...input, sandbox });
  // Several lines can have one number, so a cursor says how many of its number's lines were shown.
  const { value: shown, row: from } = cursor ? readCursor(cursor) : { value: 0, row: 0 };
  let lines: Line[] = [];
  for await (const slice of linesOfView(desk.db, month, { view, filter: input, from })) {
    lines = lines.concat(slice);
    if (lines.length > shown + limit) break;
  }
  const page = lines.slice(shown, shown + limit);
  const next = lines[shown + limit];
  const subjectOf = await readSubjects(inBothModes(desk.db.read), page);
  return {
    data: page.map((line) => {
      const { refund, payment } = subjectOf(line);
      return {
        refund: refund ? { number: refundNumber(refund), status: refund.status } : null,
        payment: payment ? { id: payment.id, order: payment.orderId ?? payment.reference } : null,
        cause: line.cause ?? null,
        rate: line.rate ?? null,
        at: line.at ?? null,
        amount: line.amount,
      };
    }),
    nextCursor: next
      ? writeCursor(shown + limit - lines.findIndex(({ number }) => number === next.number), next.number)
      : null,
  };
}
