import { expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { requestAgain } from "@/lib/core/outside-refunds/request-again";
import { listWaitingTransfers } from "@/lib/features/payout-runs/list-waiting";
import { recordRunPaid } from "@/lib/features/payout-runs/record-run-paid";
import { takeOutOfRun } from "@/lib/features/payout-runs/take-out";
import { verify } from "@/lib/features/verify/verify";
import { addTransfers, runOf, sheetOf } from "@/tests/support/add-transfers";
import { outcomesOf, upload } from "@/tests/support/process-file";
import { OTHER_PAYOUT } from "@/tests/support/sample-ibans";
import { confirmOpenProposal, resolve, statementOf } from "@/tests/support/statement-file";
import { testDesk } from "@/tests/support/test-desk";
import { refundNumbersIn } from "./read-bank-row";

const TITLE = "ÖRNEK BANKASI A.Ş.;;;;\nHesap Hareketleri;;;;\nTarih Aralığı;01.06.2026 - 30.06.2026;;;\n\n";
const HEADER = "Tarih;Açıklama;Dekont No;Tutar;Bakiye";

async function setUp(amounts: number[]) {
  const t = await testDesk();
  const partner = await t.addPartner({ sandbox: false });
  const refunds = await addTransfers(t, partner, amounts);
  const run = await runOf(t, refunds);
  await t.pass(5 * DAY_MS);
  const given = { ...statementOf(t), providerAccountId: partner.partner.defaultAccountId };
  return {
    ...{ t, refunds, run, given },
    numbers: refunds.map(({ number }) => number),
    statuses: () => Promise.all(refunds.map(async ({ id }) => (await t.refund(id)).status)),
    preview: async (lines: string[], header = HEADER) =>
      (
        await upload(t, TITLE + [header, ...lines.map((line) => `${line};9.000,00`)].join("\n"), given)
      ).choose({ currency: "TRY" }),
  };
}

test.each([
  ["R-10482", [10482]],
  ["EFT R10482 ÖRNEK", [10482]],
  ["IADE R 10482", [10482]],
  ["İADER10482", [10482]],
  ["iade/r.10482-Örnek, R-7", [10482, 7]],
  ["R-104821", [104821]],
  ["R-1048212345678", []],
  ["TR10482 ORDER-10482 NR 10482 R 104,82", []],
])("the description %s names %j", (description, numbers) => {
  expect(refundNumbersIn(description)).toEqual(numbers);
});

test("a statement records its transfers once, and leaves the account's other business alone", async () => {
  const {
    t,
    refunds,
    numbers: [a, b, c],
    preview,
    statuses,
  } = await setUp([100_00, 250_50, 30_00]);
  const lines = [
    ";Devreden bakiye;;",
    "16.06.2026;HAZİRAN KİRASI;D1;-15.000,00",
    `16.06.2026;EFT MASRAFI IADE R-${a};D2;-6,39`,
    `16.06.2026;IADE R ${a} Örnek Müşteri;D2;-100,00`,
    `17.06.2026;FAST R${b};D3;-250,50`,
    `17.06.2026;IADE R-${c}7;D4;-30,00`,
    "17.06.2026;POS SATIŞ;D5;100,00",
  ];
  const file = await preview(lines);
  expect(await outcomesOf(file)).toEqual([
    "skipped",
    "skipped",
    "skipped",
    "ready",
    "ready",
    "skipped",
    "skipped",
  ]);
  expect(await statuses()).toEqual(["processing", "processing", "processing"]);
  const twin = await preview(lines);
  await file.confirm();
  expect(await statuses()).toEqual(["succeeded", "succeeded", "processing"]);
  expect(await t.refund(refunds[1].id)).toMatchObject({
    payoutRun: null,
    bankReference: "D3",
    settledAt: new Date("2026-06-16T21:00:00Z"),
  });
  expect(JSON.stringify(await t.desk.db.read.fileRow.findMany())).not.toMatch(/KİRA|Örnek/);

  for (const again of [twin, await preview(lines)]) {
    const { counts, openDifferences } = await (await again.confirm()).view();
    expect([counts.matched, openDifferences]).toEqual([2, 0]);
  }
  expect(await t.desk.db.read.auditEvent.count({ where: { type: "refund.succeeded" } })).toBe(2);
  expect((await verify(t.desk.db)).differences).toEqual([]);
});

test.each([
  ["Tarih;Açıklama;Dekont No;Borç;Alacak;Bakiye", "100,00;", "0,00;100,00"],
  ["Tarih;Açıklama;Dekont No;Tutar;Borç/Alacak;Bakiye", "100,00;B", "100,00;A"],
  [HEADER, "-100,00", "100,00"],
])("only money that left pays a refund: %s", async (header, out, back) => {
  const {
    numbers: [a, b],
    preview,
  } = await setUp([100_00, 100_00]);
  const file = await preview([`16.06.2026;R-${a};D1;${out}`, `16.06.2026;R-${b};D2;${back}`], header);
  expect(await file.rows()).toMatchObject([
    { outcome: "ready" },
    { outcome: "only_provider", isReturn: true },
  ]);
});

test("another amount, another currency, an impossible date and a second line go to a person", async () => {
  const {
    t,
    refunds,
    numbers: [a, b, c, d],
    preview,
    statuses,
  } = await setUp([100_00, 20_00, 30_00, 40_00]);
  const lines = [
    `16.06.2026;R-${a};D1;-100,00`,
    `16.06.2026;R-${a};D2;-100,00`,
    `16.06.2026;R-${b};D3;-200,00`,
    `16.06.2026;R-${c};D4;-30,00 USD`,
    `14.06.2026;R-${d};D5;-40,00`,
  ];
  const file = await (await preview(lines)).confirm();
  expect(await outcomesOf(file)).toEqual([
    "matched",
    "only_provider",
    "amount_differs",
    "amount_differs",
    "only_provider",
  ]);
  expect(await statuses()).toEqual(["succeeded", "processing", "processing", "processing"]);
  // Also when the second line comes in a statement of its own.
  expect((await (await preview([lines[1]])).rows())[0].caution).toEqual({
    kind: "second_line",
    number: `R-${a}`,
  });
  await resolve(t, file, 1, "record_outside");
  expect((await t.payment(refunds[0].paymentId)).refunded).toBe(200_00);
  expect((await outcomesOf(await preview(lines))).slice(0, 2)).toEqual(["matched", "matched"]);
});

test("a transfer whose line did not match enters no run and no sheet until that is dismissed", async () => {
  const {
    t,
    refunds,
    run,
    numbers: [a, b, c],
    preview,
  } = await setUp([100_00, 20_00, 30_00]);
  const actor = t.users.finance;
  await takeOutOfRun(t.desk, { actor, run, refundId: refunds[0].id });
  const lines = [`16.06.2026;R-${a};D1;-10,00`, `14.06.2026;R-${b};D2;-20,00`];
  const file = await (await preview(lines)).confirm();

  const { groups } = await listWaitingTransfers(t.desk, { actor });
  expect(groups[0].rows).toMatchObject([{ number: `R-${a}`, obstacle: "debited" }]);
  await expect(runOf(t, [refunds[0]])).rejects.toMatchObject({ code: "changed_meanwhile" });
  const { table } = await sheetOf(t, run);
  expect(JSON.stringify(table.slices).match(/R-\d+/g)).toEqual([`R-${c}`]);

  await resolve(t, file, 0, "dismiss");
  expect(await runOf(t, [refunds[0]])).toBe("P-2");
});

test("one line that names several waiting transfers keeps all of them out of the sheet", async () => {
  const {
    t,
    run,
    numbers: [a, b, c],
    preview,
  } = await setUp([100_00, 20_00, 30_00]);
  await (await preview([`16.06.2026;R-${a} R-${b};D1;-120,00`])).confirm();
  const { table } = await sheetOf(t, run);
  expect(JSON.stringify(table.slices).match(/R-\d+/g)).toEqual([`R-${c}`]);
});

test.each([
  ["settle_not_paid", 10, 90_00n],
  ["settle_not_paid", 150, 0n],
  ["correct", 10, 90_00n],
] as const)("after %s, the %i that the bank paid of 100 lower the debt", async (action, lira, owedAmount) => {
  const {
    t,
    run,
    refunds: [{ id, number, paymentId }],
    preview,
  } = await setUp([100_00]);
  if (action === "correct")
    await recordRunPaid(t.desk, { actor: t.users.finance, run, refundIds: [id], paidOn: "2026-06-16" });
  const lines = [`16.06.2026;R-${number};D1;-${lira},00`];
  const file = await (await preview(lines)).confirm();
  expect((await file.rows())[0].actions).toEqual([action, "dismiss"]);
  await resolve(t, file, 0, action);
  await confirmOpenProposal(t);
  await resolve(t, file, 0, "record_outside");
  expect((await t.payment(paymentId)).refunded).toBe(lira * 100);
  expect(await t.refund(id)).toMatchObject({ status: "failed", owedAmount });
  expect((await file.view()).openDifferences).toBe(0);
  expect(await outcomesOf(await preview(lines))).toEqual(["matched"]);
  expect((await verify(t.desk.db)).differences).toEqual([]);
});

test("a receipt number matches what was recorded with it, line by line or as one sum", async () => {
  const { t, refunds, run, preview } = await setUp([100_00, 20_00]);
  const refundIds = refunds.map(({ id }) => id);
  await recordRunPaid(t.desk, {
    actor: t.users.finance,
    run,
    refundIds,
    paidOn: "2026-06-16",
    bankReference: "D9",
  });
  const outcomes = async (...rest: string[]) =>
    outcomesOf(await preview(rest.map((line) => `16.06.2026;${line}`)));
  expect(await outcomes("MASRAF;D9;-2,00", "TOPLU ÖDEME;D9;-120,00")).toEqual(["skipped", "matched"]);
  expect(await outcomes("HAVALE;D9;-20,00", "HAVALE;D9;-100,00")).toEqual(["matched", "matched"]);
  expect(await outcomes("HAVALE;D9;-20,00")).toEqual(["matched", "only_ours"]);
});

test("a transfer that comes back is owed again once two people agree, and goes to a corrected IBAN", async () => {
  const {
    t,
    refunds: [{ id, number, providerAccountId: accountId }],
    preview,
  } = await setUp([100_00]);
  const lines = [
    `16.06.2026;IADE R-${number};D1;-100,00`,
    `17.06.2026;HESAP KAPALI IADE R-${number};D2;100,00`,
  ];
  const file = await (await preview(lines)).confirm();
  expect((await file.rows())[1].actions).toEqual(["correct", "dismiss"]);
  await resolve(t, file, 1, "correct");
  expect((await t.refund(id)).status).toBe("succeeded");
  await confirmOpenProposal(t);
  expect(await t.refund(id)).toMatchObject({ status: "failed", owedAmount: 100_00n });
  expect((await file.view()).openDifferences).toBe(0);
  expect(await outcomesOf(await preview(lines))).toEqual(["matched", "matched"]);

  const transfer = { accountId, payout: OTHER_PAYOUT };
  const repeat = await requestAgain(t.desk, { actor: t.users.support, refundId: id, transfer });
  expect(repeat).toMatchObject({ status: "awaiting_approval", maskedIban: expect.stringMatching(/6819$/) });
  expect((await verify(t.desk.db)).differences).toEqual([]);
});

test("a manual account's list from a provider is still read by its payments", async () => {
  const { t, given } = await setUp([100_00]);
  const file = await upload(t, "Referans;Tutar;Para birimi;Açıklama\nPAY-1;100,00;TRY;İade", given);
  expect(await (await file.choose()).rows()).toMatchObject([
    { reference: "PAY-1", actions: [], outcome: "only_provider" },
  ]);
});
