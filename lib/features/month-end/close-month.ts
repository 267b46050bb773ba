import { z } from "zod";
import { AppError, invalidField, parseInput } from "@/lib/base/errors/app-error";
import { currencySchema } from "@/lib/base/money/schemas";
import { newId } from "@/lib/base/text/new-id";
import { lineOfText } from "@/lib/base/text/schemas";
import type { MonthFacts } from "@/lib/platform/audit/events/month-end";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { findClosedMonth, notClosedError, writePart, writeTotals } from "./closed-month";
import { addUp, amountOf, BALANCE_FIGURES, type Total } from "./figures";
import { type Month, monthSchema, resolveMonth } from "./month";
import { readLines } from "./read-lines";

export const closeMonthSchema = z.object({
  month: monthSchema,
  currency: currencySchema,
  sandbox: z.boolean(),
});
export const reopenMonthSchema = closeMonthSchema.extend({ comment: lineOfText(500) });

const LOCK = { name: "month-end" };

export function factsOf({ month, currency, sandbox }: Month): MonthFacts {
  return { month, currency, test: sandbox };
}

function balanceOf(totals: readonly Total[]): Record<string, string> {
  return Object.fromEntries(BALANCE_FIGURES.map((figure) => [figure, String(amountOf(totals, { figure }))]));
}

/** Keeps a finished month's figures and rows. It stops nothing: what changes them later is an adjustment. */
export async function closeMonth(
  desk: Desk,
  { actor, ...input }: { actor: UserActor } & z.input<typeof closeMonthSchema>,
): Promise<void> {
  requirePermission(actor, "month.close");
  const month = await resolveMonth(desk, parseInput(closeMonthSchema, input));
  if (desk.clock.now() < month.end) throw invalidField("month", "This month is not over yet");

  // Read before the write, which refunds would wait for. The totals come from the lines, so the two always agree.
  const parts: { lastNumber: number; lines: string }[] = [];
  let totals: Total[] = [];
  for await (const lines of readLines(desk.db, month)) {
    const last = lines.at(-1);
    if (last) parts.push({ lastNumber: last.number, lines: writePart(lines) });
    totals = addUp([...totals, ...lines]);
  }

  await runWrite(desk, actor, async ({ tx, now }) => {
    await tx.lock(LOCK);
    if (await findClosedMonth(tx, month))
      throw new AppError("changed_meanwhile", "This month is closed already. Look at it again.");
    const { sandbox, currency } = month;
    const id = newId();
    const closing = { id, totals: writeTotals(totals), closedById: actor.id, closedAt: now };
    await tx.closedMonth.createMany({ data: { sandbox, currency, month: month.month, ...closing } });
    for (const part of parts) await tx.closedMonthPart.createMany({ data: { closedMonthId: id, ...part } });
    const data = { ...factsOf(month), figures: balanceOf(totals) };
    recordAudit(tx, { type: "month.closed", data, actor, at: now });
  });
}

/** Undoes a closing. The audit log keeps the figures that it had. */
export async function reopenMonth(
  desk: Desk,
  { actor, ...input }: { actor: UserActor } & z.input<typeof reopenMonthSchema>,
): Promise<void> {
  requirePermission(actor, "month.close");
  const { comment, ...choice } = parseInput(reopenMonthSchema, input);
  const month = await resolveMonth(desk, choice);
  await runWrite(desk, actor, async ({ tx, now }) => {
    await tx.lock(LOCK);
    const closed = await findClosedMonth(tx, month);
    if (!closed) throw notClosedError();
    await tx.closedMonthPart.deleteMany({ where: { closedMonthId: closed.id } });
    await tx.closedMonth.deleteMany({ where: { id: closed.id } });
    recordAudit(tx, { type: "month.reopened", data: { ...factsOf(month), comment }, actor, at: now });
  });
}
