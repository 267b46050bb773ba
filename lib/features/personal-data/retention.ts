import { setImmediate as nextTurn } from "node:timers/promises";
import { z } from "zod";
import { addMs, DAY_MS } from "@/lib/base/calendar/clock";
import { parseInput } from "@/lib/base/errors/app-error";
import { rememberErased } from "@/lib/core/recording/erased-customers";
import type { Reader } from "@/lib/db/database";
import type { Payment } from "@/lib/db/models";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { INSTALLATION_ID, readInstallation } from "@/lib/platform/context/installation";
import { runWrite, type WriteContext } from "@/lib/platform/context/write-context";
import { type Actor, WORKER } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { lockAllRecording } from "./erase-customer";
import { erasePayment } from "./erase-payment";
import { findObstacles } from "./find-obstacles";
import { mentionsOf } from "./mentions";
import { readPhrases } from "./read-phrases";

/** A card refund can be asked for a year after the sale, and a chargeback can come later still. */
export const MIN_RETENTION_MONTHS = 24;
export const retentionMonthsSchema = z.int().min(MIN_RETENTION_MONTHS).max(600);
export const retentionSchema = z.strictObject({ months: retentionMonthsSchema.nullable() });

const PAYMENTS_PER_WRITE = 25;

function monthsBefore(now: Date, months: number): Date {
  const time = new Date(now);
  time.setUTCMonth(time.getUTCMonth() - months);
  // The 31st has no twin in a shorter month, and must not spill into the next.
  if (time.getUTCDate() !== now.getUTCDate()) time.setUTCDate(0);
  return time;
}

/** The most that a period would erase now: payments with later activity are counted, but will be kept. */
export async function previewRetention(
  { db, clock }: Desk,
  months: number,
): Promise<{ before: Date; payments: number }> {
  const before = monthsBefore(clock.now(), months);
  return {
    before,
    payments: await db.read.payment.count({ where: { erasedAt: null, paidAt: { lt: before } } }),
  };
}

/** The first erasure waits a day, in which a mistyped period can be put right. */
export async function setRetention(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof retentionSchema>,
): Promise<void> {
  requirePermission(actor, "settings.manage");
  const { months } = parseInput(retentionSchema, input);
  await runWrite(desk, actor, async ({ tx, now }) => {
    await tx.lock({ name: "retention" });
    if ((await readInstallation(tx)).retentionMonths === months) return;
    const data = { retentionMonths: months, retentionDueAt: months === null ? null : addMs(now, DAY_MS) };
    await tx.installation.update({ where: { id: INSTALLATION_ID }, data });
    recordAudit(tx, { type: "business.retention_changed", data: { months }, actor, at: now });
  });
}

/** Recording an old sale is no activity, or importing last years' files would begin their period anew. */
async function findIdle(reader: Reader, ids: string[], before: Date): Promise<Payment[]> {
  const payments = await reader.payment.findMany({ where: { id: { in: ids } } });
  const events = await reader.auditEvent.findMany({
    where: { paymentId: { in: ids } },
    select: { paymentId: true, type: true, at: true },
  });
  const busy = [
    ...events.filter(({ type, at }) => at >= before && type !== "payment.recorded"),
    ...(await findObstacles(reader, payments)),
  ];
  return payments.filter(({ id, erasedAt }) => !erasedAt && !busy.some(({ paymentId }) => paymentId === id));
}

/** False once the period is no longer this one. */
async function eraseSlice(ctx: WriteContext, ids: string[], months: number): Promise<boolean> {
  const { desk, tx, now } = ctx;
  await tx.lock({ name: "retention" });
  const { retentionMonths, sealedErasureKey } = await readInstallation(tx);
  if (retentionMonths !== months) return false;
  // Nobody is remembered: the customer may have newer payments, which stay.
  if (!sealedErasureKey) await lockAllRecording(tx).then(() => rememberErased(ctx, []));
  for (const id of ids.toSorted()) await tx.lock({ payment: id });
  for (const payment of await findIdle(tx, ids, monthsBefore(now, months)))
    await erasePayment(ctx, payment, mentionsOf(await readPhrases(tx, desk.secrets, [payment])));
  return true;
}

/** The ids of the idle payments, a slice at a time and the oldest first. */
async function* idleSlices(reader: Reader, before: Date): AsyncGenerator<string[]> {
  for (let from: Date | undefined; ;) {
    const older = { erasedAt: null, paidAt: { gt: from, lt: before } };
    const page = await reader.payment.findMany({
      where: older,
      orderBy: { paidAt: "asc" },
      select: { paidAt: true },
      take: PAYMENTS_PER_WRITE,
    });
    const last = page.at(-1)?.paidAt;
    if (!last) return;
    // A file without times gives a whole day's payments one moment, so a page runs to the end of its last.
    const rows = await reader.payment.findMany({
      where: { erasedAt: null, paidAt: { gt: from, lte: last } },
      select: { id: true },
    });
    for (let start = 0; start < rows.length; start += PAYMENTS_PER_WRITE) {
      const ids = rows.slice(start, start + PAYMENTS_PER_WRITE).map(({ id }) => id);
      yield (await findIdle(reader, ids, before)).map(({ id }) => id);
    }
    from = last;
  }
}

/** The day's pass. Of several workers, the one that moves its due time makes it. */
export async function applyRetention(desk: Desk, stopping: AbortSignal): Promise<void> {
  const { db, clock } = desk;
  const now = clock.now();
  const moveDueTime = (where: object, retentionDueAt: Date): Promise<{ count: number }> =>
    db.write((tx) => tx.installation.updateMany({ where, data: { retentionDueAt } }));
  const tomorrow = addMs(now, DAY_MS);
  const { retentionMonths: months } = await readInstallation(db.read);
  if (!months || (await moveDueTime({ retentionDueAt: { lte: now } }, tomorrow)).count === 0) return;

  await db.erasing(async () => {
    for await (const ids of idleSlices(db.read, monthsBefore(now, months))) {
      if (stopping.aborted) return void (await moveDueTime({ retentionDueAt: tomorrow }, now));
      if (ids.length === 0) await nextTurn();
      else if (!(await runWrite(desk, WORKER, (ctx) => eraseSlice(ctx, ids, months)))) return;
    }
  });
}
