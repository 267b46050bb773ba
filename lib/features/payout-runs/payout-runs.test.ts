import { expect, test } from "vitest";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { writeCsv } from "@/lib/base/spreadsheets/write-csv";
import { recordChargeback } from "@/lib/core/payments/chargebacks";
import { retirePayment } from "@/lib/core/recording/retire-payment";
import { changePayout } from "@/lib/core/refunds/change-payout";
import { recordManualRefund } from "@/lib/core/refunds/record-manual-refund";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { markPaidSinceBackup } from "@/lib/features/attention/check-restore";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { pauseAsCopy } from "@/lib/features/backup/pause-as-copy";
import { pauseAccount } from "@/lib/features/provider-accounts/pause-account";
import { verify } from "@/lib/features/verify/verify";
import { addTransfers, runOf, SAMPLE_IBAN, sheetOf } from "@/tests/support/add-transfers";
import { confirmOpenProposal } from "@/tests/support/statement-file";
import { testDesk } from "@/tests/support/test-desk";
import { listStaleRuns } from "./list-runs";
import { listWaitingTransfers } from "./list-waiting";
import { readRun } from "./read-run";
import { recordRunPaid } from "./record-run-paid";
import { cancelRun, takeOutOfRun } from "./take-out";

async function setUp(holderName?: string) {
  const t = await testDesk();
  const { desk } = t;
  const actor = t.users.finance;
  const partner = await t.addPartner({ sandbox: false });
  const refunds = await addTransfers(t, partner, [100_00, 250_50], holderName);
  return {
    ...{ t, desk, actor, partner, refunds },
    outcomes: async (run) =>
      (await readRun(desk, { actor, run })).lines.map((line) => line.outcome ?? line.obstacle),
    waiting: async () =>
      (await listWaitingTransfers(desk, { actor })).groups.flatMap(({ rows }) =>
        rows.map(({ obstacle }) => obstacle),
      ),
    chargeBack: ({ paymentId }) =>
      recordChargeback(desk, { actor, payment: paymentId, input: { reference: "CB-1", amount: 1000_00 } }),
    async csv(run, downloads) {
      const { table, name } = await sheetOf(t, run, downloads);
      let text = "";
      for await (const piece of writeCsv(table, { turkish: true, sheetName: name }))
        text += Buffer.from(piece);
      return [name, ...text.trim().split("\r\n")];
    },
  };
}

test("what cannot be paid says why, and no run takes it", async () => {
  const { t, desk, partner, refunds, waiting, chargeBack } = await setUp();
  const bare = await t.request({
    actor: partner.actor,
    payment: (await t.addPayment({ partner })).id,
    full: true,
  });
  await t.worker.drain();
  await chargeBack(refunds[1]);
  expect(await waiting()).toEqual([null, "held", "no_iban"]);
  await expect(runOf(t, refunds)).rejects.toMatchObject({ data: { obstacle: "held" } });
  await expect(runOf(t, [bare])).rejects.toMatchObject({ data: { obstacle: "no_iban" } });
  const others = await addTransfers(t, await t.addPartner({ sandbox: false }), [5_00]);
  await expect(runOf(t, [refunds[0], ...others])).rejects.toThrow(/one account and one currency/);
  await pauseAccount(desk, { actor: t.users.admin, accountId: partner.partner.defaultAccountId });
  await expect(runOf(t, [refunds[0]])).rejects.toMatchObject({ data: { obstacle: "paused" } });
  expect(await desk.db.read.payoutRun.count()).toBe(0);
});

test("the payer is warned of a doubtful IBAN", async () => {
  const { t, desk, actor, partner } = await setUp();
  const { id: payment } = await t.addPayment({ partner, customer: { name: "Sample Buyer" } });
  await t.request({
    actor: partner.actor,
    payment,
    full: true,
    payout: { iban: SAMPLE_IBAN, holderName: "Someone Else" },
  });
  const { groups } = await listWaitingTransfers(desk, { actor });
  expect(groups[0].rows.at(-1)).toMatchObject({
    otherHolder: true,
    usedFor: expect.arrayContaining(["R-10001"]),
  });
});

test("a refund is in one open run, also under a race and past the program", async () => {
  const { t, desk, refunds, waiting } = await setUp();
  const tries = await Promise.allSettled([
    runOf(t, refunds),
    runOf(t, refunds.toReversed()),
    runOf(t, refunds),
  ]);
  expect(tries.filter(({ status }) => status === "fulfilled")).toHaveLength(1);
  expect(await waiting()).toEqual([]);
  const second = desk.db.write(async (tx) => {
    const { number } = await tx.payoutRun.create({
      data: { ...(await tx.payoutRun.findFirstOrThrow()), number: 99 },
    });
    await tx.payoutLine.create({ data: { runNumber: number, refundId: refunds[0].id } });
  });
  await expect(second).rejects.toThrow(/unique/i);
});

test("only one download is the original, names stay text, and a copy leaves out what is held", async () => {
  const { t, desk, refunds, csv, chargeBack, outcomes } = await setUp("=Örnek Müşteri");
  const run = await runOf(t, refunds);
  const tries = await Promise.allSettled([csv(run, 0), csv(run, 0)]);
  expect(tries.flatMap((one) => (one.status === "fulfilled" ? one.value : []))).toEqual([
    "Havale P-1",
    "IBAN;Hesap sahibi;Tutar;Para birimi;Açıklama",
    `${SAMPLE_IBAN};'=Örnek Müşteri;100,00;TRY;IADE R-${refunds[0].number}`,
    `${SAMPLE_IBAN};'=Örnek Müşteri;250,50;TRY;IADE R-${refunds[1].number}`,
  ]);
  await chargeBack(refunds[1]);
  expect(await outcomes(run)).toEqual([null, "held"]);
  expect(await csv(run, 1)).toEqual([
    "KOPYA Havale P-1",
    expect.stringMatching(/^KOPYA;IBAN/),
    expect.stringMatching(/^KOPYA;TR33.*;100,00;/),
  ]);
  const events = await desk.db.read.auditEvent.findMany({
    where: { type: "payout_run.downloaded" },
    orderBy: { seq: "asc" },
  });
  expect(events.map(({ data }) => JSON.parse(data))).toMatchObject([
    { copy: 0, count: 2 },
    { copy: 1, count: 1 },
  ]);
});

test("every other way to free, change or pay it points to the run", async () => {
  const { t, desk, actor, partner, refunds } = await setUp();
  const run = await runOf(t, refunds);
  const [{ id: refundId, paymentId }] = refunds;
  for (const attempt of [
    () => withdrawRefund(desk, { actor, refundId }),
    () => withdrawRefund(desk, { actor: partner.actor, refundId }),
    () =>
      changePayout(desk, {
        actor,
        refundId,
        payoutVersion: 0,
        payout: { iban: SAMPLE_IBAN, holderName: "Other" },
      }),
    () => recordManualRefund(desk, { actor, refundId, bankReference: "EFT-1" }),
    () => retirePayment(desk, { actor, payment: paymentId, input: {} }),
  ])
    await expect(attempt()).rejects.toMatchObject({ data: { run } });
});

test("one person frees only what was never in a sheet", async () => {
  const { t, desk, actor, refunds, outcomes, waiting, chargeBack } = await setUp();
  await cancelRun(desk, { actor, run: await runOf(t, refunds) });
  expect(await waiting()).toEqual([null, null]);
  const run = await runOf(t, refunds);
  await chargeBack(refunds[1]);
  await sheetOf(t, run);
  await expect(cancelRun(desk, { actor, run })).rejects.toThrow(/has been downloaded/);
  await takeOutOfRun(desk, { actor, run, refundId: refunds[1].id });
  await proposeResolution(desk, {
    actor,
    refundId: refunds[0].id,
    kind: "not_paid",
    evidence: "Account closed",
  });
  expect(await outcomes(run)).toEqual(["proposed", "taken_out"]);
  await expect(sheetOf(t, run, 1)).rejects.toThrow(/No transfer/);
  await confirmOpenProposal(t);
  expect(await outcomes(run)).toEqual(["not_paid", "taken_out"]);
  expect((await t.refund(refunds[0].id)).owedAmount).toBe(100_00n);
  expect((await verify(desk.db)).differences).toEqual([]);
});

test("after a restore, an open run counts as downloaded", async () => {
  const { t, desk, actor, refunds, outcomes } = await setUp();
  const run = await runOf(t, refunds);
  await desk.db.write((tx) => pauseAsCopy(tx, { now: t.clock.now(), why: "restored" }));
  await expect(cancelRun(desk, { actor, run })).rejects.toThrow(/has been downloaded/);
  await expect(sheetOf(t, run, 1)).rejects.toThrow(/No transfer/);
  await markPaidSinceBackup(desk, {
    actor: t.users.admin,
    refundId: refunds[0].id,
    evidence: "On the statement",
  });
  expect(await outcomes(run)).toEqual(["paid", "restored"]);
});

test("transfers are paid together on their real date, and until then an old run calls for attention", async () => {
  const { t, desk, actor, partner, refunds, outcomes } = await setUp();
  const [single] = await addTransfers(t, partner, [7_00]);
  const run = await runOf(t, refunds);
  const stale = () => listStaleRuns(desk.db.read, t.clock.now());
  expect(await stale()).toEqual([]);
  await t.pass(3 * DAY_MS);
  expect(await stale()).toMatchObject([{ run }]);
  const record = (paidOn) =>
    recordRunPaid(desk, {
      actor,
      run,
      refundIds: refunds.map(({ id }) => id),
      paidOn,
      bankReference: "TOPLU-1",
    });
  await expect(record("2026-06-19")).rejects.toThrow(/future/);
  await expect(record("2026-06-14")).rejects.toThrow(/before the approval/);
  await record("2026-06-16");
  await expect(record("2026-06-16")).rejects.toMatchObject({ code: "changed_meanwhile" });
  await recordManualRefund(desk, {
    actor,
    refundId: single.id,
    bankReference: "EFT-1",
    paidOn: "2026-06-15",
  });
  expect(await t.refund(refunds[1].id)).toMatchObject({
    bankReference: "TOPLU-1",
    settledAt: new Date("2026-06-15T21:00:00Z"),
  });
  expect((await t.refund(single.id)).settledAt).toEqual(single.createdAt);
  expect([await outcomes(run), await stale()]).toEqual([["paid", "paid"], []]);
  expect((await verify(desk.db)).differences).toEqual([]);
});
