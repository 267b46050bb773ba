import { expect, test } from "vitest";
import { RefundStatus } from "@/lib/db/models";
import { runWrite } from "@/lib/platform/context/write-context";
import { WORKER } from "@/lib/platform/permissions/actor";
import { testDesk } from "@/tests/support/test-desk";
import { lockRefund } from "./refund-record";
import { TRANSITIONS } from "./refund-states";
import { transitionRefund } from "./transition-refund";

const SENT_BACK = { payout_changed: "awaiting_approval" };

/** For each status: the events that lead to it, and where each event that it allows leads. */
const STATES = {
  awaiting_approval: [
    [],
    { approved: "scheduled", rejected: "rejected", withdrawn: "cancelled", ...SENT_BACK },
  ],
  scheduled: [["approved"], { sent: "processing", withdrawn: "cancelled", ...SENT_BACK }],
  processing: [
    ["approved", "sent"],
    { succeeded: "succeeded", failed: "failed", lost: "unknown", deferred: "scheduled", ...SENT_BACK },
  ],
  unknown: [["approved", "sent", "lost"], { succeeded: "succeeded", failed: "failed" }],
  succeeded: [["approved", "sent", "succeeded"], { corrected: "failed" }],
  failed: [["approved", "sent", "failed"], {}],
  rejected: [["rejected"], {}],
  cancelled: [["withdrawn"], {}],
};

function breakdownIn(status) {
  if (status === "succeeded") return { refunded: 30_00, reserved: 0 };
  return { refunded: 0, reserved: ["failed", "rejected", "cancelled"].includes(status) ? 0 : 30_00 };
}

function apply(t, refund, event) {
  const fields = {
    approvalsGiven: 1,
    waitingFor: event === "approved" || event === "deferred" ? "turn" : null,
  };
  return runWrite(t.desk, WORKER, async (ctx) =>
    transitionRefund(ctx, typeof refund === "string" ? await lockRefund(ctx.tx, WORKER, refund) : refund, {
      event,
      details: {},
      fields,
    }),
  );
}

test.each(Object.values(RefundStatus))("every event on a refund that is %s", async (status) => {
  const t = await testDesk();
  const [path, allowed] = STATES[status];
  for (const event of Object.keys(TRANSITIONS)) {
    const { id: payment } = await t.addPayment({
      items: [{ reference: event, name: "Sample", quantity: 1, amount: 100_00 }],
    });
    const { id: refundId } = await t.request({ payment, amount: 30_00, actor: t.users.support });
    for (const step of path) await apply(t, refundId, step);

    const outcome = await apply(t, refundId, event).then(
      (refund) => refund.status,
      (error) => error.code,
    );
    expect(outcome, event).toBe(allowed[event] ?? "refund_state_conflict");
    const breakdown = breakdownIn(allowed[event] ?? status);
    expect(await t.payment(payment), event).toMatchObject({ ...breakdown, items: [breakdown] });
    const changes = 1 + path.length + (event in allowed ? 1 : 0);
    const { auditEvent, refundEvent } = t.desk.db.read;
    expect([
      await auditEvent.count({ where: { refundId } }),
      await refundEvent.count({ where: { refundId } }),
    ]).toEqual([changes, changes]);
  }
});

test("a transition from a stale reading changes nothing", async () => {
  const t = await testDesk();
  const { id: payment } = await t.addPayment();
  const stale = await t.request({ payment, amount: 30_00 });
  for (const event of ["sent", "deferred"]) await apply(t, stale.id, event);
  await expect(apply(t, stale, "withdrawn")).rejects.toMatchObject({ code: "changed_meanwhile" });
  expect((await t.payment(payment)).reserved).toBe(30_00);
});
