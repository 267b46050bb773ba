import { expect, test, vi } from "vitest";
import { FULL_SPEED } from "@/lib/base/spreadsheets/pace";
import { importLines, previewImport } from "@/tests/support/import-file";
import { rawSql } from "@/tests/support/raw-sql";
import { testDesk } from "@/tests/support/test-desk";
import { listFiles } from "./list-files";
import { runFileSlices } from "./run-file";

const LINES = ["reference,amount,currency,paid_at", "A,10,TRY,2026-06-01", "B,20,TRY,2026-06-01"];

test("a damaged tally is named, and hides no file from the list", async () => {
  const t = await testDesk();
  const logged = vi.spyOn(t.desk.log, "error").mockReturnValue();
  const [damaged] = [await importLines(t, LINES), await importLines(t, LINES)];
  await rawSql(t.environment, `UPDATE "FileJob" SET tally = '{"counts":7}' WHERE id = '${damaged.id}'`);

  await expect(damaged.view()).rejects.toThrow("FileJob.tally");
  const { data } = await listFiles(t.desk, { actor: t.users.finance, cursor: null });
  expect(data.map(({ counts }) => counts)).toEqual([{ known: 2 }, {}]);
  expect(logged.mock.calls).toMatchObject([[{ fileId: damaged.id }, expect.any(String)]]);
});

test("a damaged row hides no other", async () => {
  const t = await testDesk();
  const logged = vi.spyOn(t.desk.log, "error").mockReturnValue();
  const file = await importLines(t, LINES);
  await rawSql(t.environment, `UPDATE "FileRow" SET data = '{"facts":{}}' WHERE position = 0`);

  expect(await file.rows()).toMatchObject([{ problem: { code: "internal_error" } }, { reference: "B" }]);
  expect(logged.mock.calls[0][0].err.message).toContain("FileRow.data");
});

test("a row whose payment is damaged is not recorded", async () => {
  const t = await testDesk();
  const file = await (await previewImport(t, LINES)).confirm({ drain: false });
  await rawSql(
    t.environment,
    `UPDATE "FileRow" SET data = replace(data, '"payment":{', '"payment":{"x":1,')`,
  );

  await expect(runFileSlices(t.desk, file.id, FULL_SPEED)).rejects.toThrow("FileRow.data");
  expect(await t.desk.db.read.payment.count()).toBe(0);
});
