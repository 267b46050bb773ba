import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCommand } from "@/lib/testing/run-command";
import { testDesk } from "@/lib/testing/test-desk";

function importing(t, content, ...flags) {
  const file = join(t.environment.DATA_DIR, "payments.csv");
  writeFileSync(file, content);
  return runCommand(["import", "payments", file, "--partner", t.partner.actor.id, ...flags], t.environment);
}

const FILE = "Referans;Tutar;Para birimi;Tarih\n007;1.500;TL;03/04/2025\n";
const ANSWERS = ["--decimal-mark", "comma", "--date-order", "dmy"];

test("what is ambiguous is named with its flag, and a dry run prints the rows as understood", async () => {
  const t = await testDesk();
  const asked = await importing(t, FILE);
  expect(asked.status).toBe(1);
  expect(asked.stderr).toContain(
    '"1.500" in column Tutar, row 2, is ambiguous. Choose with --decimal-mark comma (1500) or',
  );
  expect(asked.stderr).toContain("--date-order dmy (2025-04-03) or --date-order mdy (2025-03-04)");

  const dry = await importing(t, FILE, ...ANSWERS, "--dry-run", "--json");
  expect(dry.status).toBe(0);
  expect(JSON.parse(dry.stdout)).toMatchObject({
    rows: [
      {
        outcome: "new",
        reference: "007",
        amount: 1500_00,
        currency: "TRY",
        paidAt: "2025-04-02T21:00:00.000Z",
      },
    ],
    counts: { new: 1, known: 0, failed: 0 },
  });
  expect(await t.desk.db.read.payment.count()).toBe(0);
});

test("the good rows are recorded, and it exits with 0 only if every row is good", async () => {
  const t = await testDesk();
  expect(await importing(t, `${FILE}008;;TL;03/04/2025`, ...ANSWERS)).toEqual({
    status: 1,
    stdout: "Imported: 1. Already recorded: 0. With errors: 1.\n",
    stderr: "Row 3: Column Tutar is empty.\n",
  });
  expect(await importing(t, FILE, ...ANSWERS)).toMatchObject({
    status: 0,
    stdout: "Imported: 0. Already recorded: 1. With errors: 0.\n",
  });
  expect(await t.desk.db.read.payment.findMany()).toMatchObject([{ reference: "007", amount: 1500_00n }]);
});

test("a file that cannot be read is refused in JSON too", async () => {
  const { status, stdout } = await importing(await testDesk(), "", "--json");
  expect([status, JSON.parse(stdout)]).toEqual([
    1,
    { error: { code: "empty_file", message: "The file is empty." } },
  ]);
});
