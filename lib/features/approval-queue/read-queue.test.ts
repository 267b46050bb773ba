import { expect, test } from "vitest";
import { HOUR_MS } from "@/lib/base/calendar/clock";
import { newId } from "@/lib/base/text/new-id";
import { approveRefund, rejectRefund } from "@/lib/core/approvals/decide-refund";
import { EARLIER_TODAY, type TestDesk } from "@/tests/support/open-test-desk";
import { testDesk } from "@/tests/support/test-desk";
import { listBatchRequests } from "./list-batch-requests";
import { QUEUE_PAGE_SIZE, readQueue } from "./read-queue";

type Payment = Parameters<TestDesk["addPayment"]>[0];

async function ask(
  t: TestDesk,
  payment: Payment = {},
  fields: Partial<Parameters<TestDesk["request"]>[0]> = {},
) {
  const { id } = await t.addPayment(payment);
  return t.request({ actor: t.users.support, payment: id, full: true, ...fields });
}

const keysOf = ({ rows }: { rows: { key: number }[] }) => rows.map(({ key }) => key);

test("the nearest deadline comes first, and a void's is its day-end for as long as that lies ahead", async () => {
  const t = await testDesk();
  const plain = await ask(t);
  const voiding = await ask(t, { paidAt: EARLIER_TODAY });
  const soon = await ask(t, {}, { returnedAt: "2026-06-03T09:00:00Z" });
  const late = await ask(t, {}, { returnedAt: "2026-05-20T09:00:00Z" });
  const order = async () => keysOf(await readQueue(t.desk, { actor: t.users.finance }));
  expect(await order()).toEqual([late, voiding, soon, plain].map(({ number }) => number));
  t.clock.advance(12 * HOUR_MS);
  expect(await order()).toEqual([late, soon, plain, voiding].map(({ number }) => number));
});

test("pages of voids and other requests hold each request once", async () => {
  const t = await testDesk();
  const voids = await Promise.all(
    Array.from({ length: QUEUE_PAGE_SIZE + 2 }, () => ask(t, { paidAt: EARLIER_TODAY })),
  );
  const late = await ask(t, {}, { returnedAt: "2026-05-20T09:00:00Z" });
  const plain = await ask(t);
  const first = await readQueue(t.desk, { actor: t.users.finance });
  const second = await readQueue(t.desk, { actor: t.users.finance, cursor: first.nextCursor });
  const inOrder = voids.map(({ number }) => number).sort((a, b) => a - b);
  expect([...keysOf(first), ...keysOf(second)]).toEqual([late.number, ...inOrder, plain.number]);
  expect(second.nextCursor).toBeNull();
});

test("each tab has its own requests, with totals per currency and sandbox money apart", async () => {
  const t = await testDesk();
  const { finance } = t.users;
  await ask(t, { amount: 10_00 });
  await ask(t, { amount: 20_00 });
  await ask(t, { amount: 9899, currency: "JPY" });
  await ask(t, { amount: 7_00, partner: await t.addPartner({ sandbox: false }) });
  const own = await ask(t, { amount: 1_00 }, { actor: finance });
  const large = await ask(t, { amount: 60_000_00 });
  await approveRefund(t.desk, { actor: finance, refundId: large.id });

  const others = await readQueue(t.desk, { actor: finance, view: "others" });
  expect(others.rows).toMatchObject([
    { id: own.id, actions: { decide: "own_request" } },
    { id: large.id, actions: { decide: "already_approved" } },
  ]);
  expect(others.totals).toEqual({
    mine: [
      { currency: "TRY", sandbox: false, count: 1, amount: 7_00n },
      { currency: "TRY", sandbox: true, count: 2, amount: 30_00n },
      { currency: "JPY", sandbox: true, count: 1, amount: 9899n },
    ],
    others: [{ currency: "TRY", sandbox: true, count: 2, amount: 60_001_00n }],
  });
  expect(keysOf(await readQueue(t.desk, { actor: finance, view: "decided" }))).toEqual([large.number]);
  expect((await readQueue(t.desk, { actor: t.users.secondFinance })).rows).toHaveLength(6);
});

test("rows on screen keep their places, decided or not, and a more urgent one follows them", async () => {
  const t = await testDesk();
  const [first, second] = [await ask(t), await ask(t)];
  const before = await readQueue(t.desk, { actor: t.users.finance });
  await rejectRefund(t.desk, { actor: t.users.secondFinance, refundId: first.id, comment: "No" });
  const urgent = await ask(t, { paidAt: EARLIER_TODAY });
  const after = await readQueue(t.desk, { actor: t.users.finance, shown: keysOf(before) });
  expect(after.rows).toMatchObject([
    {
      id: first.id,
      status: "rejected",
      decisions: [{ by: "Sample Second Finance" }],
      actions: { decide: undefined },
    },
    { id: second.id, actions: { decide: "allowed" } },
    { id: urgent.id },
  ]);
  expect([before.tidy, after.tidy]).toEqual([true, false]);
});

test("a bulk file's requests can be listed alone, and only by those who decide", async () => {
  const t = await testDesk();
  const batch = newId();
  await ask(t);
  const inFile = await ask(t, {}, { batchId: batch });
  const { finance, support } = t.users;
  expect(keysOf(await readQueue(t.desk, { actor: finance, batch }))).toEqual([inFile.number]);
  expect((await listBatchRequests(t.desk, { actor: finance, batch })).data).toMatchObject([
    { id: inFile.id },
  ]);
  await expect(readQueue(t.desk, { actor: support })).rejects.toMatchObject({ code: "forbidden" });
  await expect(listBatchRequests(t.desk, { actor: support, batch })).rejects.toMatchObject({
    code: "forbidden",
  });
});
