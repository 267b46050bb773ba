import { expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { resolveAsPaid } from "@/lib/core/outside-refunds/resolve-as-paid";
import { outcomesOf, preview, processFile } from "@/tests/support/process-file";
import { refunded, resolve, statementOf } from "@/tests/support/statement-file";
import { testDesk } from "@/tests/support/test-desk";

const csv = (...lines) => ["reference,amount (TL),refund_id,status,date", ...lines].join("\n");
const NEXT_DAY = { periodFrom: "2026-06-16", periodTo: "2026-06-16" };
const bankReferenceOf = async (t, paymentId) =>
  (await t.desk.db.read.refund.findFirstOrThrow({ where: { paymentId } })).bankReference;

test("a refund whose line has an error, is pending or lies outside the period is not offered for correction", async () => {
  const t = await testDesk();
  const payments = [];
  for (let count = 0; count < 6; count += 1) payments.push(await refunded(t, [30]));
  const content = csv(
    "PAY-1,30,,Mutabık,",
    "PAY-2,30,,Beklemede,",
    "PAY-3,30,,,2026-07-01",
    `,30,${await bankReferenceOf(t, payments[3])},İşlemde,`,
    "PAY-5,30,,Başarısız,",
    "PAY-6,31,,,2026-07-01",
  );
  const file = await processFile(t, content, statementOf(t));
  const missing = (await file.rows()).filter(({ outcome }) => outcome === "only_ours");
  expect(missing.map(({ caution, actions }) => [caution, ...actions])).toEqual([
    ...[2, 3, 4, 5].map((line) => [{ kind: "set_aside", line }, "dismiss"]),
    ...Array(2).fill([undefined, "correct", "dismiss"]),
  ]);
  await expect(resolve(t, file, missing[0].position, "correct")).rejects.toMatchObject({
    code: "changed_meanwhile",
  });
});

test("yesterday's refund hides no equal line that has another of the bank's references", async () => {
  const t = await testDesk();
  await refunded(t, [30]);
  await t.pass(DAY_MS);
  const known = await bankReferenceOf(t, await refunded(t, [40]));
  const rowsOf = async (...lines) => (await preview(t, csv(...lines), statementOf(t, NEXT_DAY))).rows();

  expect(await rowsOf("PAY-1,30,999000111222,,", `,40,${known},,`)).toMatchObject([
    { outcome: "only_provider" },
    { outcome: "matched", reference: "PAY-2" },
  ]);
  // Ids of a kind that we never hear of prove nothing.
  expect(await rowsOf("PAY-1,30,X-1,,", "PAY-2,40,X-2,,")).toMatchObject([
    { outcome: "matched", caution: { kind: "by_amount" } },
    { outcome: "matched" },
  ]);
});

test("a line is pointed out when it repeats another's id, or when a request for another amount is open", async () => {
  const t = await testDesk();
  const known = await bankReferenceOf(t, await refunded(t, [30]));
  const open = await t.request({ actor: t.users.support, payment: await refunded(t, []), amount: 10_00 });
  await refunded(t, []);
  const lines = [
    `PAY-1,30,${known},,`,
    `PAY-1,30,${known},,`,
    "PAY-2,15,,,",
    "PAY-3,5,A,,",
    "PAY-3,5,A,,",
    "PAY-3,5,,,",
    "PAY-3,5,,,",
  ];
  const file = await preview(t, csv(...lines), statementOf(t));
  expect((await file.rows()).map(({ caution }) => caution)).toEqual([
    undefined,
    { kind: "same_id", line: 2 },
    { kind: "other_request", number: `R-${open.number}` },
    undefined,
    { kind: "same_id", line: 5 },
    undefined,
    undefined,
  ]);
});

test("a refund that was resolved by hand a day late points to the earlier statement", async () => {
  const t = await testDesk();
  const paymentId = await refunded(t, [30], { lastFour: "0341" });
  await t.pass(DAY_MS);
  const { id: refundId } = await t.desk.db.read.refund.findFirstOrThrow({ where: { paymentId } });
  await resolveAsPaid(t.desk, { actor: t.users.finance, refundId, evidence: "Seen in the panel" });
  const file = await preview(t, csv("OTHER,1,,,"), statementOf(t, NEXT_DAY));
  expect(await outcomesOf(file)).toEqual(["only_provider", "only_ours"]);
  expect((await file.rows())[1].caution).toEqual({ kind: "begun_earlier" });
});
