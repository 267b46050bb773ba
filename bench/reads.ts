import { dateIn } from "@/lib/base/calendar/business-day";
import { addMs, DAY_MS } from "@/lib/base/calendar/clock";
import { writeDecimal } from "@/lib/base/money/decimal";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { writeCursor } from "@/lib/db/page";
import { SHOPS } from "@/lib/entry/demo/sample-shops";
import type { Desk } from "@/lib/platform/context/desk";
import { demoEmail } from "@/lib/platform/permissions/roles";
import { sessionCookieFor } from "@/tests/support/session-cookie";

/** A dashboard query and its input. */
export type Read = readonly [name: string, input: object];

export async function financeCookie(desk: Desk): Promise<{ name: string; value: string }> {
  return sessionCookieFor(
    desk,
    await desk.db.read.user.findUniqueOrThrow({ where: { email: demoEmail("finance") } }),
  );
}

/** What staff ask for, by group. Filters include values that match nearly all rows, few, and none. */
export async function readsOf({ db, clock }: Desk): Promise<Record<string, Read[]>> {
  const payment = await db.read.payment.findFirstOrThrow({
    where: { seq: { gt: 500 }, status: "refunded", sandbox: true },
    orderBy: { seq: "asc" },
  });
  const refund = await db.read.refund.findFirstOrThrow({
    where: { paymentId: payment.id, status: "succeeded" },
  });
  const rare = await db.read.payment.findFirstOrThrow({ where: { currency: "EUR" } });
  const common = await db.read.partner.findFirstOrThrow({ where: { name: SHOPS.clothes.name } });
  const day = (daysAgo: number): string => dateIn(addMs(clock.now(), -daysAgo * DAY_MS), "Europe/Istanbul");
  const days = { from: day(60), to: day(50) };
  const shared = [
    ...[
      {},
      { partnerId: rare.partnerId },
      { providerAccountId: rare.providerAccountId },
      { sandbox: false },
      days,
    ],
    ...[{ currency: "EUR" }, { currency: "USD" }, { sort: "amount" }, { sort: "amount", ...days }],
    ...[
      { partnerId: rare.partnerId, sort: "amount" },
      { partnerId: rare.partnerId, currency: "TRY" },
      { direction: "asc" },
    ],
    ...[
      { partnerId: common.id, currency: "EUR" },
      { partnerId: common.id, sandbox: false, sort: "amount" },
      { partnerId: common.id, currency: "TRY", ...days },
    ],
  ];
  const words = [
    ...[
      payment.orderId,
      payment.reference,
      payment.customerName,
      payment.customerEmail,
      payment.cardMaskedPan?.slice(-4),
    ],
    ...[
      writeDecimal(payment.amount, payment.currency),
      refundNumber(refund),
      refund.bankReference,
      "ışık",
      "oz",
      "a-b",
      "nothing like it",
    ],
  ].map((q) => ({ q }));
  const months = [0, 30, 60].map((daysAgo) => ({ month: day(daysAgo).slice(0, 7) }));
  const each = (name: string, inputs: object[]): Read[] => inputs.map((input) => [name, input]);

  return {
    "Payments, any filter": each("payments.list", [
      ...shared,
      ...["captured", "pending", "voided"].flatMap((status) => [
        { status },
        { status, sort: "amount" },
        { status, currency: "EUR" },
        { status, partnerId: common.id, sort: "amount" },
      ]),
    ]),
    "Refunds, any filter": each("refunds.list", [
      ...shared,
      ...["succeeded", "unknown"].flatMap((status) => [
        { status },
        { status, sort: "amount" },
        { status, sort: "dueAt" },
      ]),
      ...[
        { source: "bulk" },
        { reason: "fraud" },
        { source: "api", status: "cancelled" },
        { mine: true },
        { late: true },
        { sort: "dueAt" },
        { ...days, dateOf: "settledAt" },
      ],
    ]),
    "A deep page": [
      ["payments.list", { cursor: writeCursor(payment.paidAt, payment.seq) }],
      ["refunds.list", { cursor: writeCursor(refund.number, refund.number) }],
    ],
    "The queue": [
      ...each("approvals.queue", [{ view: "mine" }, { view: "others" }, { view: "decided" }]),
      ["approvals.request", { refund: refund.id }],
      ["navigation.status", {}],
    ],
    "A payment": [
      ["payments.one", { paymentId: payment.id }],
      ["refunds.one", { refund: refund.id }],
    ],
    Search: ["search.all", "payments.list", "refunds.list"].flatMap((name) => each(name, words)),
    "Month-end": each("monthEnd.figures", months).concat(each("monthEnd.reconciliation", months)),
    "Month-end, a figure's rows": each(
      "monthEnd.rows",
      ["requested", "paid", "end"].map((figure) => ({ figure })),
    ),
    "The overview": [
      ["overview.openWork", {}],
      ...each("overview.report", [{ sandbox: true }, { sandbox: true, period: "90d" }]),
    ],
  };
}
