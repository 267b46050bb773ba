import { expect, test } from "vitest";
import { RefundStatus } from "@/lib/db/models";
import { verify } from "@/lib/features/verify/verify";
import { emptyDesk } from "@/tests/support/test-desk";
import { fillDemo } from "./fill-demo";

test.each(["2026-06-15T09:00:00Z", "2026-06-15T21:05:30Z"])(
  "sample data made at %s obeys the rules",
  async (now) => {
    const desk = await emptyDesk({ kind: "demo", now });
    await fillDemo(desk, { payments: 100 });
    expect(await verify(desk.db)).toMatchObject({ payments: 100, differences: [] });
    const statuses = await desk.db.read.refund.groupBy({ by: ["status"] });
    expect(statuses.map(({ status }) => status).sort()).toEqual(Object.values(RefundStatus).sort());
    const cases = await desk.db.read.paymentCase.findMany({ where: { outcome: null } });
    expect(cases.map(({ kind }) => kind).sort()).toEqual(["correction", "overpaid"]);
    const mails = await desk.db.read.mailMessage.findMany({ where: { kind: "customer" } });
    const mailed = { id: { in: mails.map(({ refundId }) => refundId) } };
    expect(await desk.db.read.refund.groupBy({ by: ["sandbox"], where: mailed })).toEqual([
      { sandbox: false },
    ]);
    const { providerAccountId } = await desk.db.read.accountSync.findFirstOrThrow();
    const ofSynced = { where: { providerAccountId } };
    expect(await desk.db.read.payment.count(ofSynced)).toBeGreaterThanOrEqual(12);
    expect(await desk.db.read.refund.findMany(ofSynced)).toMatchObject([
      { status: "succeeded", amount: 50_00n },
    ]);
    const days = await desk.db.read.reconciledDay.findMany(ofSynced);
    expect(days).toContainEqual(expect.objectContaining({ isOutdated: false, openDifferences: 0 }));
    const refunds = await desk.db.read.refund.findMany({ include: { payment: true, lines: true } });
    const parts = refunds.filter(({ amount, payment }) => amount < payment.amount);
    expect(parts.map(({ reason }) => reason)).not.toContain("duplicate");
    expect(parts.filter(({ lines }) => lines.length === 0).map(({ reason }) => reason)).not.toContain(
      "returned",
    );
    expect(await desk.db.read.auditEvent.count({ where: { at: { gt: new Date(now) } } })).toBe(0);
  },
);
