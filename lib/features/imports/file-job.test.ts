import { expect, test } from "vitest";
import { MAX_OPEN_FILES } from "@/lib/base/spreadsheets/limits";
import { FULL_SPEED } from "@/lib/base/spreadsheets/pace";
import { createWorker } from "@/lib/entry/worker/worker";
import { checkFile } from "@/lib/features/uploads/check-file";
import { chooseColumns } from "@/lib/features/uploads/choose-columns";
import { confirmFile } from "@/lib/features/uploads/confirm-file";
import { LEASE_MS, LeaseEnded, takeLease } from "@/lib/features/uploads/file-lease";
import { runFileSlices } from "@/lib/features/uploads/run-file";
import { discardFile, stopFile } from "@/lib/features/uploads/stop-file";
import { outcomesOf, preview, processFile, upload } from "@/tests/support/process-file";
import { testDesk } from "@/tests/support/test-desk";
import { findFile, KEEP_RESULT_MS, KEEP_UNCONFIRMED_MS } from "./file-job";
import { REFUNDS_PER_SLICE } from "./refunds/request-slice";

const BULK = { kind: "refunds" };
const ONE_ROW = "reference,amount\nPAY-1,1";
const ROWS = 2 * REFUNDS_PER_SLICE + 5;
const LONG = ["reference,amount", ...Array(ROWS).fill("PAY-1,1")].join("\n");

async function halfDone() {
  const t = await testDesk();
  await t.addPayment();
  const file = await (await preview(t, LONG, BULK)).confirm({ drain: false });
  await runFileSlices(t.desk, file.id, FULL_SPEED);
  expect(await t.desk.db.read.refund.count()).toBe(REFUNDS_PER_SLICE);
  return { t, file };
}

test("other workers carry on with a half-done file, and do each row once between them", async () => {
  const { t, file } = await halfDone();
  await Promise.all([createWorker(t.desk).drain(), createWorker(t.desk).drain()]);
  expect(await file.view()).toMatchObject({
    status: "done",
    counts: { done: ROWS },
    totals: [{ outcome: "done", currency: "TRY", amount: `${ROWS}00` }],
  });
  expect(await t.desk.db.read.refund.count()).toBe(ROWS);
  expect(await t.desk.db.read.auditEvent.count({ where: { type: "file.requested" } })).toBe(1);
});

test("a stopped file does no more, and uploading it again does the rest", async () => {
  const { t, file } = await halfDone();
  await stopFile(t.desk, { actor: t.users.secondFinance, fileId: file.id });
  await t.worker.drain();
  expect(await t.desk.db.read.refund.count()).toBe(REFUNDS_PER_SLICE);
  expect((await (await processFile(t, LONG, BULK)).view()).counts).toMatchObject({
    known: REFUNDS_PER_SLICE,
    done: ROWS - REFUNDS_PER_SLICE,
  });
});

test("a file stops when its uploader loses the role", async () => {
  const { t, file } = await halfDone();
  await t.desk.db.write((tx) =>
    tx.user.update({ where: { id: t.users.finance.id }, data: { role: "support" } }),
  );
  await t.worker.drain();
  expect(await file.view()).toMatchObject({
    status: "stopped",
    problem: { data: { cause: "uploader_not_allowed" } },
  });
  expect(await t.desk.db.read.refund.count()).toBe(REFUNDS_PER_SLICE);
});

test("a dead worker's file is read again once its lease ends, and that worker can write no more", async () => {
  const t = await testDesk();
  await t.addPayment();
  const file = await preview(t, ONE_ROW, BULK);
  await chooseColumns(t.desk, { actor: t.users.finance, fileId: file.id, choices: {} });
  const dead = await takeLease(t.desk, await findFile(t.desk.db.read, file.id), new AbortController().signal);
  await t.pass(LEASE_MS - 1);
  expect((await file.view()).status).toBe("checking");
  await t.pass(1);
  expect(await outcomesOf(file)).toEqual(["ready"]);
  await expect(dead.write(async () => {})).rejects.toThrow(LeaseEnded);
});

test("a worker that is stopping hands its file over at once", async () => {
  const t = await testDesk();
  const file = await upload(t, ONE_ROW, BULK);
  await chooseColumns(t.desk, { actor: t.users.finance, fileId: file.id, choices: {} });
  await checkFile(t.desk, await findFile(t.desk.db.read, file.id), AbortSignal.abort());
  expect((await file.view()).status).toBe("checking");
  await t.worker.drain();
  expect((await file.view()).status).toBe("preview");
});

test("an open question holds the file at its columns, and only the newest preview can be confirmed", async () => {
  const t = await testDesk();
  await t.addPayment({ amount: 2000_00 });
  const file = await preview(t, "reference;amount\nPAY-1;1.500", BULK);
  expect(await file.view()).toMatchObject({
    status: "columns",
    layout: { questions: [{ about: "decimalMark" }] },
  });
  await expect(file.confirm()).rejects.toMatchObject({ code: "changed_meanwhile" });
  const { version } = await (await file.choose({ decimalMark: "point" })).view();
  await file.choose({ decimalMark: "comma" });
  await expect(
    confirmFile(t.desk, { actor: t.users.finance, fileId: file.id, version }),
  ).rejects.toMatchObject({ code: "changed_meanwhile" });
  expect(await (await file.confirm()).rows()).toMatchObject([{ refund: { amount: 1500_00 } }]);
});

test("only finance uploads, and only the uploader carries on", async () => {
  const t = await testDesk();
  await expect(upload(t, ONE_ROW, { ...BULK, actor: t.users.support })).rejects.toMatchObject({
    code: "forbidden",
  });
  const file = await preview(t, ONE_ROW, BULK);
  const other = {
    actor: t.users.secondFinance,
    fileId: file.id,
    version: (await file.view()).version,
    choices: {},
  };
  for (const operation of [confirmFile, chooseColumns, discardFile]) {
    await expect(operation(t.desk, other)).rejects.toMatchObject({ code: "forbidden" });
  }
});

test("an unreadable file fails with its cause, and open uploads are limited", async () => {
  const t = await testDesk();
  expect(await (await upload(t, "reference,amount", BULK)).view()).toMatchObject({
    status: "failed",
    problem: { data: { cause: "no_rows" } },
  });
  for (let count = 0; count < MAX_OPEN_FILES; count += 1) await upload(t, ONE_ROW, BULK);
  await expect(upload(t, ONE_ROW, BULK)).rejects.toMatchObject({ data: { cause: "too_many_files" } });
});

test("files are deleted when their time is up, and a deleted file still refunds nothing twice", async () => {
  const t = await testDesk();
  await t.addPayment();
  const { fileJob, fileRow, fileChunk } = t.desk.db.read;
  await discardFile(t.desk, { actor: t.users.finance, fileId: (await preview(t, ONE_ROW, BULK)).id });
  await preview(t, ONE_ROW, BULK);
  await processFile(t, ONE_ROW, BULK);
  expect(await fileJob.count()).toBe(2);
  await t.pass(KEEP_UNCONFIRMED_MS);
  expect([await fileJob.count(), await fileRow.count(), await fileChunk.count()]).toEqual([1, 1, 0]);
  await t.pass(KEEP_RESULT_MS);
  expect([await fileJob.count(), await fileRow.count()]).toEqual([0, 0]);
  expect(await outcomesOf(await preview(t, ONE_ROW, BULK))).toEqual(["known"]);
});
