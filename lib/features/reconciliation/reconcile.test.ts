import { expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { declineProposal } from "@/lib/features/attention/decide-proposal";
import { listFiles } from "@/lib/features/uploads/list-files";
import { verify } from "@/lib/features/verify/verify";
import { outcomesOf, preview, processFile, upload } from "@/tests/support/process-file";
import { confirmOpenProposal, refunded, resolve, statementOf } from "@/tests/support/statement-file";
import { testDesk } from "@/tests/support/test-desk";

const csv = (...lines) => ["reference,amount,currency", ...lines.map((line) => `${line},TRY`)].join("\n");

test("every line and refund finds its place, each difference has its action, and afterwards all match", async () => {
  const t = await testDesk();
  await refunded(t, [10, 20], { providerReference: "T-1" });
  const more = await refunded(t, [30]);
  const outside = await refunded(t, []);
  const lost = await refunded(t, [40], { lastFour: "0341" });
  const less = await refunded(t, [50]);
  const returned = await refunded(t, [60]);
  const neverPaid = await refunded(t, [70], { lastFour: "0341" });
  const content = csv("T-1,-20", "PAY-1,-10", "PAY-2,-35", "PAY-3,-5", "PAY-4,-40", "PAY-5,-45", "OTHER,-1");
  const file = await preview(t, content, statementOf(t));
  await expect(resolve(t, file, 2, "dismiss")).rejects.toMatchObject({ code: "not_found" });
  await file.confirm();
  expect((await file.rows()).map(({ outcome, actions }) => [outcome, ...actions])).toEqual([
    ["matched"],
    ["matched"],
    ["amount_differs", "record_outside", "correct", "dismiss"],
    ["only_provider", "record_outside", "dismiss"],
    ["only_provider", "settle_paid", "dismiss"],
    ["amount_differs", "correct", "dismiss"],
    ["only_provider", "dismiss"],
    ["only_ours", "correct", "dismiss"],
    ["only_ours", "settle_not_paid", "dismiss"],
  ]);

  for (const [position, action] of [
    [2, "record_outside"],
    [3, "record_outside"],
    [4, "settle_paid"],
    [6, "dismiss"],
  ]) {
    await resolve(t, file, position, action);
    await expect(resolve(t, file, position, action)).rejects.toMatchObject({ code: "changed_meanwhile" });
  }
  for (const [position, action] of [
    [5, "correct"],
    [7, "correct"],
    [8, "settle_not_paid"],
  ]) {
    await resolve(t, file, position, action);
    expect((await file.rows())[position]).toMatchObject({ actions: [], awaitsSecondPerson: true });
    await confirmOpenProposal(t);
  }
  await resolve(t, file, 5, "record_outside");

  const balances = await Promise.all(
    [more, outside, lost, less, returned, neverPaid].map((id) => t.payment(id)),
  );
  expect(balances.map(({ refunded, reserved }) => [refunded, reserved])).toEqual(
    [35, 5, 40, 45, 0, 0].map((lira) => [lira * 100, 0]),
  );
  const corrected = await t.desk.db.read.refund.findFirstOrThrow({
    where: { paymentId: less, status: "failed" },
  });
  expect(corrected.owedAmount).toBe(5_00n);
  expect((await file.view()).openDifferences).toBe(0);
  expect(await outcomesOf(await preview(t, content, statementOf(t)))).toEqual([
    ...Array(6).fill("matched"),
    "only_provider",
  ]);
});

test("a line that the provider lists twice shows, and a refund that it lists by item matches", async () => {
  const t = await testDesk();
  await refunded(t, [30]);
  await refunded(t, [30]);
  const file = await preview(t, csv("PAY-1,30", "PAY-1,30", "PAY-2,10", "PAY-2,20"), statementOf(t));
  expect(await outcomesOf(file)).toEqual(["matched", "only_provider", "matched", "matched"]);
});

test("two uploads of one statement record an outside refund once, but one may record two", async () => {
  const t = await testDesk();
  const payment = await refunded(t, []);
  const content = csv("PAY-1,10", "PAY-1,10");
  const [first, second] = [
    await processFile(t, content, statementOf(t)),
    await processFile(t, content, statementOf(t)),
  ];
  await resolve(t, first, 0, "record_outside");
  await expect(resolve(t, second, 0, "record_outside")).rejects.toMatchObject({
    data: { cause: "outside_refund_meanwhile" },
  });
  await resolve(t, first, 1, "record_outside");
  expect((await t.payment(payment)).refunded).toBe(20_00);
  expect((await verify(t.desk.db)).differences).toEqual([]);
});

test("recording a line withdraws our unsent request for the same refund", async () => {
  const t = await testDesk();
  const payment = await refunded(t, []);
  const waiting = await t.request({ actor: t.users.support, payment, amount: 30_00 });
  await resolve(t, await processFile(t, csv("PAY-1,30"), statementOf(t)), 0, "record_outside");
  expect((await t.refund(waiting.id)).status).toBe("cancelled");
  expect(await t.payment(payment)).toMatchObject({ refunded: 30_00, reserved: 0 });
});

test("a refund just before the period matches its line, but hides no later one", async () => {
  const t = await testDesk();
  await refunded(t, [30]);
  await refunded(t, [30]);
  await refunded(t, [30]);
  await t.pass(20 * DAY_MS);
  const content =
    "reference,amount,currency,date\nPAY-1,30,TRY,2026-06-16\nPAY-2,30,TRY,2026-06-28\nPAY-3,30,TRY,2026-06-15";
  const file = await processFile(
    t,
    content,
    statementOf(t, { periodFrom: "2026-06-16", periodTo: "2026-06-30" }),
  );
  expect(await outcomesOf(file)).toEqual(["matched", "only_provider", "skipped"]);
  await resolve(t, file, 1, "record_outside");
  const recorded = await t.desk.db.read.refund.findFirstOrThrow({ where: { source: "outside" } });
  expect(recorded.settledAt).toEqual(new Date("2026-06-27T21:00:00Z"));
});

test("sales and failures in a statement are left out by their type, status or sign", async () => {
  const t = await testDesk();
  await refunded(t, [30]);
  const typed =
    "Referans;Tutar (TL);İşlem Tipi;Durum\nPAY-1;100;SATIŞ;Başarılı\nPAY-1;30;İADE;Başarısız\nPAY-1;30;İADE;Başarılı\nPAY-1;9;Puan;Başarılı";
  expect(await outcomesOf(await preview(t, typed, statementOf(t)))).toEqual([
    "skipped",
    "skipped",
    "matched",
    "unknown_word",
  ]);
  const signed = await preview(t, csv("PAY-1,100", "PAY-1,-30"), statementOf(t));
  expect(await signed.view()).toMatchObject({
    status: "columns",
    layout: { questions: [{ about: "refundSign" }] },
  });
  expect(await outcomesOf(await signed.choose({ refundSign: "negative" }))).toEqual(["skipped", "matched"]);
});

test("an account's columns are remembered for its next statement, in any order, and not for another account", async () => {
  const t = await testDesk();
  const first = await upload(t, "Kod;Net;Tutar;PB\nPAY-1;5;6;TRY", statementOf(t));
  await (await first.choose({ columns: { reference: "Kod", amount: "Net" } })).confirm();
  const next = "PB;Tutar;NET;Kod;Durum\nTRY;6;5;PAY-1;Başarılı";
  expect((await (await upload(t, next, statementOf(t))).view()).layout.columns).toMatchObject({
    reference: "Kod",
    amount: "NET",
    status: "Durum",
  });
  const { partner } = await t.addPartner({ sandbox: false });
  const other = await upload(t, next, { ...statementOf(t), providerAccountId: partner.defaultAccountId });
  expect((await other.view()).layout.columns).toMatchObject({ reference: null, amount: "Tutar" });
});

test("a difference stays open while its correction waits, once it is declined, and until the rest is recorded", async () => {
  const t = await testDesk();
  await refunded(t, [30]);
  await refunded(t, [30]);
  const file = await processFile(t, csv("PAY-1,28"), statementOf(t));
  const actor = t.users.secondFinance;
  async function expectOpen(openDifferences) {
    expect(await file.view()).toMatchObject({ openDifferences });
    expect((await listFiles(t.desk, { actor, cursor: null })).data).toMatchObject([{ openDifferences }]);
  }

  await resolve(t, file, 1, "correct");
  await expectOpen(2);
  const { id: proposalId } = await t.desk.db.read.proposal.findFirstOrThrow();
  await declineProposal(t.desk, { actor, proposalId, comment: "The panel shows it" });
  await expectOpen(2);
  await resolve(t, file, 1, "correct");
  await confirmOpenProposal(t);
  await expectOpen(1);

  await resolve(t, file, 0, "correct");
  await confirmOpenProposal(t);
  await expectOpen(1);
  await resolve(t, file, 0, "record_outside");
  await expectOpen(0);
});

test("every action dates its refund as the statement does, so a later statement does not miss it", async () => {
  const t = await testDesk();
  const start = t.clock.now();
  await refunded(t, [30], { lastFour: "0341" });
  await t.request({ actor: t.users.support, payment: await refunded(t, []), amount: 30_00 });
  await refunded(t, [30], { lastFour: "0341" });
  await t.pass(2 * DAY_MS);
  const content =
    "reference,amount (TL),date\nPAY-1,30,2026-06-16 10:00\nPAY-2,30,2026-06-16 10:00\nPAY-3,30,2026-06-15";
  const file = await processFile(t, content, statementOf(t));
  await resolve(t, file, 0, "settle_paid");
  await resolve(t, file, 1, "record_outside");
  await resolve(t, file, 2, "settle_paid");

  const paid = await t.desk.db.read.refund.findMany({
    where: { status: "succeeded" },
    orderBy: { number: "asc" },
  });
  const stated = new Date("2026-06-16T07:00:00Z");
  expect(paid.map(({ settledAt }) => settledAt)).toEqual([stated, start, stated]);
  const today = statementOf(t, { periodFrom: "2026-06-17", periodTo: "2026-06-17" });
  expect(await outcomesOf(await preview(t, csv("OTHER,1"), today))).toEqual(["only_provider"]);
  expect((await verify(t.desk.db)).differences).toEqual([]);
});
