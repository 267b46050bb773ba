import { dateIn } from "@/lib/base/calendar/business-day";
import type { Reader } from "@/lib/db/database";
import type { AuditEvent, ProviderAccount } from "@/lib/db/models";
import type { AuditType } from "@/lib/platform/audit/audit-event";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite, type WriteContext } from "@/lib/platform/context/write-context";
import { WORKER } from "@/lib/platform/permissions/actor";
import { saleIdsOf } from "@/lib/features/listed-returns/listed-returns";
import { lockDays, outdateDays } from "@/lib/features/listed-returns/outdate-days";

const ONLY = { id: 1 };
const EVENTS_PER_STEP = 500;

type Event = Pick<AuditEvent, "seq" | "type" | "actorType" | "paymentId">;

const REWRITE_THE_PAST: readonly string[] = [
  "refund.corrected",
  "refund.recorded",
  "refund.found_paid",
  "refund.proposal_confirmed",
  "payment.corrected",
  "payment.retired",
  "payment.charged_back",
  "payment.excess_found",
  "payment.case_opened",
  "payment.case_closed",
] satisfies AuditType[];

/** A person who resolves a refund as paid can date it back. */
const mayChangeVerdict = ({ type, actorType }: Event): boolean =>
  REWRITE_THE_PAST.includes(type) || (type === "refund.succeeded" && actorType === "user");

async function readLastSeq(reader: Reader): Promise<number> {
  return (await reader.auditEvent.findFirst({ orderBy: { seq: "desc" }, select: { seq: true } }))?.seq ?? 0;
}

/** Comes before the first comparison, which sees all earlier changes by itself. */
export async function startFollowing({ tx }: WriteContext): Promise<void> {
  if (await tx.reconciliationCursor.findUnique({ where: ONLY })) return;
  await tx.lock({ name: "reconciliation cursor" });
  await tx.reconciliationCursor.upsert({
    where: ONLY,
    create: { ...ONLY, auditSeq: await readLastSeq(tx) },
    update: {},
  });
}

async function readNewEvents(reader: Reader): Promise<{ auditSeq: number; events: Event[] }> {
  const cursor = await reader.reconciliationCursor.findUnique({ where: ONLY });
  if (!cursor) return { auditSeq: 0, events: [] };
  const events = await reader.auditEvent.findMany({
    where: { seq: { gt: cursor.auditSeq } },
    select: { seq: true, type: true, actorType: true, paymentId: true },
    orderBy: { seq: "asc" },
    take: EVENTS_PER_STEP,
  });
  return { auditSeq: cursor.auditSeq, events };
}

/** Other events are passed over a whole step at a time, so that a busy installation does not keep this running. */
export async function hasNewChanges({ db }: Desk): Promise<boolean> {
  const { events } = await readNewEvents(db.read);
  return events.length === EVENTS_PER_STEP || events.some(mayChangeVerdict);
}

async function readDatesOf(
  reader: Reader,
  { id, timeZone }: ProviderAccount,
  paymentIds: string[],
): Promise<string[]> {
  const payments = await reader.payment.findMany({
    where: { id: { in: paymentIds } },
    include: { refunds: true },
  });
  const saleIds = payments.filter((one) => one.providerAccountId === id).flatMap(saleIdsOf);
  const rows = await reader.listedReturn.findMany({
    where: { providerAccountId: id, saleId: { in: saleIds } },
    select: { date: true },
  });
  const times = payments
    .flatMap(({ refunds }) => refunds.filter((one) => one.providerAccountId === id))
    .flatMap(({ settledAt, approvedAt }) => [settledAt ?? [], approvedAt ?? []].flat());
  return [...rows.map(({ date }) => date), ...times.map((time) => dateIn(time, timeZone))];
}

/** Outdates the days of the payments whose books have changed. It reads the audit log, so a refund costs nothing more. */
export async function followBooks(desk: Desk): Promise<void> {
  const { read } = desk.db;
  const { auditSeq, events } = await readNewEvents(read);
  const paymentIds = [
    ...new Set(events.filter(mayChangeVerdict).flatMap(({ paymentId }) => paymentId ?? [])),
  ];
  const datesOf = new Map<string, string[]>();
  for (const account of paymentIds.length > 0
    ? await read.providerAccount.findMany({ orderBy: { id: "asc" } })
    : []) {
    if (!(await read.reconciledDay.findFirst({ where: { providerAccountId: account.id } }))) continue;
    datesOf.set(account.id, [...new Set(await readDatesOf(read, account, paymentIds))]);
  }
  await runWrite(desk, WORKER, async (ctx) => {
    const data = { auditSeq: events.at(-1)?.seq ?? auditSeq };
    const { count } = await ctx.tx.reconciliationCursor.updateMany({ where: { ...ONLY, auditSeq }, data });
    for (const [providerAccountId, dates] of count === 1 ? datesOf : []) {
      await lockDays(ctx, providerAccountId);
      await outdateDays(ctx, { providerAccountId, date: { in: dates } });
    }
  });
}
