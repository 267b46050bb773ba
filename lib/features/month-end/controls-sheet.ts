import type { Cell } from "@/lib/base/spreadsheets/cell";
import type { OutgoingSheet } from "@/lib/base/spreadsheets/write-xlsx";
import { refundNumber } from "@/lib/base/text/refund-number";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { AuditEvent, Prisma, Refund } from "@/lib/db/models";
import { toPage } from "@/lib/db/page";
import { inBothModes } from "@/lib/db/reader-in-mode";
import { TYPES_OF_KIND } from "@/lib/features/audit-log/audit-kinds";
import { allPages } from "@/lib/features/exports/export-table";
import { describeActor, describeEvent } from "@/lib/features/i18n/describe-event";
import type { AuditType } from "@/lib/platform/audit/audit-event";
import { eventFieldsOrNone } from "@/lib/platform/audit/events/event-data";
import { readLines } from "./read-lines";
import { byRefund } from "./refund-lines";
import type { SheetSetting } from "./sheet-setting";

const PAYING: AuditType[] = ["refund.succeeded", "refund.recorded"];
const CORRECTING: AuditType[] = [
  ...(["refund.corrected", "refund.found_paid", "refund.proposal_confirmed"] as const),
  ...(["refund.debt_lowered", "refund.debt_restored", "refund.payout_changed"] as const),
  ...(["payment.corrected", "payment.retired", "payment.separated"] as const),
];

/** Names can be alike, so a user's e-mail address goes with it. */
function personOf({ nameOf, emailOf }: SheetSetting, userId: string): string {
  return `${nameOf(userId) ?? ""} (${emailOf(userId) ?? ""})`;
}

function doerOf(
  setting: SheetSetting,
  event: Pick<AuditEvent, "actorType" | "actorId" | "actorName">,
): string {
  const { actorType, actorId } = event;
  return actorType === "user" && actorId
    ? personOf(setting, actorId)
    : describeActor(event, setting.language);
}

async function rowsOfRefunds(reader: Reader, setting: SheetSetting, refunds: Refund[]): Promise<Cell[][]> {
  const { nameOf, time, money, language } = setting;
  const { monthEnd: words, common } = language.messages;
  // Lines that were split off were approved with their whole.
  const approvedAs = ({ id, parentId, status, version }: Refund): string =>
    (status === "failed" && version === 1 && parentId) || id;
  const approvals = byRefund(
    await reader.approval.findMany({
      where: { refundId: { in: refunds.map(approvedAs) }, decision: "approved" },
      orderBy: { createdAt: "asc" },
    }),
  );
  const payings = byRefund(
    await reader.auditEvent.findMany({
      // Negated, or the planner may read every event of these types.
      where: { refundId: { in: refunds.map(({ id }) => id) }, NOT: { type: { notIn: PAYING } } },
      select: { refundId: true, actorType: true, actorId: true, actorName: true },
    }),
  );
  return refunds.map((refund) => {
    const { source, status, requestedById, apiKey } = refund;
    const approvers = (approvals.get(approvedAs(refund)) ?? []).filter(
      ({ payoutVersion }) => payoutVersion === refund.payoutVersion,
    );
    const paying = payings.get(refund.id)?.at(-1);
    const payer = paying?.actorType === "user" ? doerOf(setting, paying) : nameOf(refund.providerAccountId);
    const caller = [nameOf(refund.partnerId), apiKey && `(${apiKey})`].filter(Boolean).join(" ");
    const recorder = source === "outside" && paying && doerOf(setting, paying);
    return [
      words.control[
        source === "outside" ? "outside" : refund.approvalsRequired > 0 ? "approved" : "unapproved"
      ],
      time(refund.createdAt),
      refundNumber(refund),
      money(refund.amount),
      common.refundStatus[status],
      source === "outside" ? "" : requestedById ? personOf(setting, requestedById) : caller,
      approvers.map(({ userId }) => personOf(setting, userId)).join(", "),
      (status === "succeeded" && !recorder && payer) || "",
      time(refund.settledAt),
      recorder || "",
    ];
  });
}

async function* eventsWhere(
  reader: Reader,
  where: Prisma.AuditEventWhereInput,
): AsyncGenerator<AuditEvent[], void> {
  yield* allPages(async ({ cursor, limit }) => {
    const events = await reader.auditEvent.findMany({
      where: { ...where, seq: { gt: Number(cursor) } },
      orderBy: { seq: "asc" },
      take: limit + 1,
    });
    return toPage(events, limit, ({ seq }) => String(seq));
  });
}

/** A debt that passes between a refund and its repeat, or follows its payment's balance, is nobody's correction. */
function isCorrection({ type, data }: AuditEvent): boolean {
  return !type.startsWith("refund.debt_") || eventFieldsOrNone(data).comment !== null;
}

async function* controlRows(setting: SheetSetting): AsyncGenerator<Cell[][], void> {
  const { db, month, language, time, money } = setting;
  const { currency, sandbox, start, end } = month;
  const reader = inBothModes(db.read);
  const { control } = language.messages.monthEnd;
  function rowOf(label: string, event: AuditEvent): Cell[] {
    const { number, amount, currency: unit } = eventFieldsOrNone(event.data);
    const { sentence, details } = describeEvent(event, language);
    return [
      ...[label, time(event.at), typeof number === "string" ? number : ""],
      Number.isSafeInteger(amount) && unit === currency ? money(BigInt(Number(amount))) : "",
      ...["", "", "", "", "", doerOf(setting, event), [sentence, ...details].join("\n")],
    ];
  }
  const within = { NOT: [{ at: { lt: start } }, { at: { gte: end } }] };

  // The few rows that an auditor looks for come before the many refunds.
  for await (const events of eventsWhere(reader, { type: { in: TYPES_OF_KIND.rules }, ...within }))
    yield events.map((event) => rowOf(control.rule, event));
  for await (const events of eventsWhere(reader, { type: { in: ["month.closed", "month.reopened"] } })) {
    const own = events.filter(({ data }) => {
      const facts = eventFieldsOrNone(data);
      return facts.month === month.month && facts.currency === currency && facts.test === sandbox;
    });
    yield own.map((event) => rowOf(control.closing, event));
  }
  for await (const events of eventsWhere(reader, { type: { in: CORRECTING }, ...within })) {
    const payments = await findInSlices(
      events.flatMap(({ paymentId }) => paymentId ?? []),
      (ids) =>
        reader.payment.findMany({
          where: { id: { in: ids } },
          select: { id: true, currency: true, sandbox: true },
        }),
    );
    const inBook = payments.filter((one) => one.currency === currency && one.sandbox === sandbox);
    const own = events.filter(
      (event) => isCorrection(event) && inBook.some(({ id }) => id === event.paymentId),
    );
    yield own.map((event) => rowOf(control.correction, event));
  }
  for await (const lines of readLines(db, month)) {
    const numbers = [...new Set(lines.map(({ number }) => number))];
    const refunds = await reader.refund.findMany({
      where: { number: { in: numbers } },
      orderBy: { number: "asc" },
    });
    yield await rowsOfRefunds(reader, setting, refunds);
  }
}

/** Who did what in a month: to its rules, to its records and to each of its refunds. */
export function controlsSheet(setting: SheetSetting): OutgoingSheet {
  const { sheet, rows } = setting.language.messages.monthEnd;
  const headers = [
    ...[sheet.control, rows.date, rows.refund, rows.amount, rows.status],
    ...[sheet.requestedBy, sheet.approvedBy, sheet.paidBy, sheet.settledAt, sheet.doneBy, sheet.note],
  ];
  return { name: sheet.controls, headers, slices: controlRows(setting) };
}
