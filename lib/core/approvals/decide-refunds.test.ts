import { expect, test } from "vitest";
import { newId } from "@/lib/base/text/new-id";
import type { TestDesk } from "@/tests/support/open-test-desk";
import { testDesk } from "@/tests/support/test-desk";
import { decideRefunds } from "./decide-refunds";
import { MAX_DECISIONS_PER_CALL } from "./decision-limits";

async function ask(t: TestDesk, amount = 100_00, actor = t.users.support) {
  return (await t.request({ actor, payment: (await t.addPayment({ amount })).id, full: true })).id;
}

test("each request gets its own result, and a refused one stops no other", async () => {
  const t = await testDesk();
  const actor = t.users.finance;
  const [own, plain, large] = [await ask(t, 1_00, actor), await ask(t), await ask(t, 60_000_00)];
  const refundIds = [own, newId(), plain, large, large];
  expect(await decideRefunds(t.desk, { actor, refundIds, decision: "approved" })).toMatchObject([
    { refundId: own, problem: { code: "own_request" } },
    { problem: { code: "refund_not_found" } },
    { refundId: plain, status: "scheduled" },
    { refundId: large, status: "awaiting_approval" },
  ]);
  expect((await t.refund(large)).approvalsGiven).toBe(1);
});

test("when two people decide the same list at once, each request has one outcome", async () => {
  const t = await testDesk();
  const refundIds = await Promise.all(Array.from({ length: 25 }, () => ask(t)));
  const [approvals, rejections] = await Promise.all([
    decideRefunds(t.desk, { actor: t.users.finance, refundIds, decision: "approved" }),
    decideRefunds(t.desk, {
      actor: t.users.secondFinance,
      refundIds: refundIds.toReversed(),
      decision: "rejected",
      comment: "No",
    }),
  ]);
  const won = [...approvals, ...rejections].filter(({ status }) => status).map(({ refundId }) => refundId);
  expect(won.toSorted()).toEqual(refundIds.toSorted());
  expect(approvals.at(-1)?.problem).toMatchObject({ data: { by: "Sample Second Finance" } });
  await t.worker.drain();
  expect(await t.desk.db.read.sandboxEntry.count()).toBe(approvals.filter(({ status }) => status).length);
});

test("a wrong role, a missing reason or too long a list decides nothing", async () => {
  const t = await testDesk();
  const id = await ask(t);
  const call = { actor: t.users.finance, refundIds: [id], decision: "approved" as const };
  const tooMany = Array<string>(MAX_DECISIONS_PER_CALL + 1).fill(id);
  await expect(decideRefunds(t.desk, { ...call, actor: t.users.support })).rejects.toMatchObject({
    code: "forbidden",
  });
  await expect(decideRefunds(t.desk, { ...call, decision: "rejected", comment: " " })).rejects.toThrow(
    "Say why",
  );
  await expect(decideRefunds(t.desk, { ...call, refundIds: tooMany })).rejects.toMatchObject({
    code: "invalid_request",
  });
  expect((await t.refund(id)).status).toBe("awaiting_approval");
});
