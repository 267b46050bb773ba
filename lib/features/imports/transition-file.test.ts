import { expect, test } from "vitest";
import { FULL_SPEED } from "@/lib/base/spreadsheets/pace";
import { FileStatus } from "@/lib/db/models";
import { readFileTable } from "@/lib/features/uploads/file-steps";
import { importAtOnce } from "@/lib/features/uploads/import-at-once";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { testDesk } from "@/tests/support/test-desk";
import { findFile, newFileJob } from "./file-job";
import { statusAfter, TRANSITIONS } from "./file-states";
import { undoImport } from "./payments/undo-import";
import { transitionFile } from "./transition-file";

const CHANGED = { code: "changed_meanwhile" };

function newImport({ desk, partner }) {
  const subject = { kind: "payments", fileName: "june.csv", partnerId: partner.actor.id };
  return newFileJob({ actor: COMMAND_LINE, now: desk.clock.now() }, subject);
}

test("a file runs only by a confirmation or an undo, and expires in any other status", () => {
  const intoRunning = Object.keys(TRANSITIONS).filter((event) =>
    Object.values(TRANSITIONS[event]).includes("running"),
  );
  expect(intoRunning).toEqual(["confirmed", "undone"]);
  expect(Object.values(FileStatus).filter((status) => !statusAfter(status, "expired"))).toEqual([
    "running",
    "discarded",
  ]);
});

test("a transition that the table lacks, or from a status that the file has left, changes nothing", async () => {
  const t = await testDesk();
  const { desk } = t;
  const job = await desk.db.write((tx) => tx.fileJob.create({ data: newImport(t) }));
  const apply = (event) => desk.db.write((tx) => transitionFile({ desk, tx }, job, event));

  await expect(apply("confirmed")).rejects.toMatchObject(CHANGED);
  await apply("uploaded");
  await expect(apply("discarded")).rejects.toMatchObject(CHANGED);
  expect(await findFile(desk.db.read, job.id)).toMatchObject({ status: "reading", version: 2 });
});

test("an import from the command line stands as stopped until its end, and does not overwrite an undo", async () => {
  const t = await testDesk();
  const { desk } = t;
  const job = newImport(t);
  const bytes = Buffer.from("reference,amount,currency,paid_at\nA,10,TRY,2026-06-01");
  const read = await readFileTable(desk, job, { bytes, pace: FULL_SPEED });
  const slices = importAtOnce(desk, { ...read, job, actor: COMMAND_LINE, dryRun: false });
  await slices.next();
  expect((await findFile(desk.db.read, job.id)).status).toBe("stopped");

  await undoImport(desk, { actor: t.users.finance, fileId: job.id, reason: "The wrong file" });
  await expect(slices.next()).rejects.toMatchObject(CHANGED);
  await t.worker.drain();
  expect(await desk.db.read.payment.count({ where: { retiredAt: null } })).toBe(0);
});
