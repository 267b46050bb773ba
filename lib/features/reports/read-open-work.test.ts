import { expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { EARLIER_TODAY } from "@/tests/support/open-test-desk";
import { testDesk } from "@/tests/support/test-desk";
import { readOpenWork } from "./read-open-work";

test("open refunds are totalled per currency and mode, and turn late after their due date", async () => {
  const { desk, clock, users, worker, addPayment, addPartner, request } = await testDesk();
  const partner = await addPartner({ sandbox: false });
  for (const fields of [{}, {}, { currency: "EUR" }, { partner }]) {
    await request({ actor: users.support, payment: (await addPayment(fields)).id, amount: 10_00 });
  }
  await request({ payment: (await addPayment({ paidAt: EARLIER_TODAY })).id, amount: 2_00 });
  await request({ actor: partner.actor, payment: (await addPayment({ partner })).id, amount: 3_00 });
  const paid = await request({ payment: (await addPayment()).id, amount: 4_00 });
  await request({ payment: paid.paymentId, amount: 5_00 });
  await worker.drain();
  await proposeResolution(desk, {
    actor: users.finance,
    refundId: paid.id,
    kind: "correction",
    evidence: "Returned by the bank",
  });

  expect(await readOpenWork(desk, { actor: users.viewer })).toEqual({
    awaitingApproval: [
      { sandbox: false, currency: "TRY", count: 1, amount: "1000" },
      { sandbox: true, currency: "TRY", count: 2, amount: "2000" },
      { sandbox: true, currency: "EUR", count: 1, amount: "1000" },
    ],
    attention: [
      { sandbox: false, currency: "TRY", count: 1, amount: "300" },
      { sandbox: true, currency: "TRY", count: 1, amount: "400" },
    ],
    scheduled: [{ sandbox: true, currency: "TRY", count: 1, amount: "200" }],
    late: [],
    paymentCases: 0,
    openDays: 0,
  });
  clock.advance(14 * DAY_MS + 1);
  expect((await readOpenWork(desk, { actor: users.viewer })).late.map(({ count }) => count)).toEqual([
    2, 3, 1,
  ]);
});
