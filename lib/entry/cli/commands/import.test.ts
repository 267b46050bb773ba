import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { undoImport } from "@/lib/features/imports/payments/undo-import";
import { refundables } from "@/tests/support/import-file";
import { runCommand } from "@/tests/support/run-command";
import { testDesk } from "@/tests/support/test-desk";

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

test("a ledger's questions name their flags, and its rows are new, updated or skipped", async () => {
  const t = await testDesk();
  await t.addPayment({ reference: "OLD", paidAt: "2025-06-01T10:00:00Z" });
  const rows = ["A,sale,50,", "OLD,Geri,30,x", "GONE,Geri,5,", ",fee,1,"].map(
    (row) => `${row},TRY,2025-06-02`,
  );
  const file = ["reference,type,amount,Refund note,currency,paid_at", ...rows].join("\n");

  const asked = await importing(t, file);
  expect([asked.status, await t.desk.db.read.payment.count()]).toEqual([1, 1]);
  expect(asked.stderr.match(/--type "Geri=MEANING"/g)).toHaveLength(1);
  expect(asked.stderr).toContain('--ignore-column "Refund note"');

  const { status, stdout, stderr } = await importing(
    t,
    file,
    "--type",
    "Geri=refund",
    "--ignore-column",
    "refund note",
    "--json",
  );
  expect([status, stderr]).toEqual([
    0,
    expect.stringContaining("Row 4: A refund or chargeback of 5.00 TRY is of GONE"),
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    rows: [
      { outcome: "new", refundable: 50_00 },
      { outcome: "updated", reference: "OLD", refunded: 30_00, refundable: 70_00 },
      { outcome: "skipped", reason: "sale_unknown" },
      { outcome: "skipped", reason: "not_a_sale" },
    ],
    counts: { new: 1, updated: 1, skipped: 2, known: 0, failed: 0 },
  });
  expect((await importing(t, file)).stdout).toBe(
    "Imported: 0. Already recorded: 2. Left out: 2. With errors: 0.\n",
  );
});

test("an account must be the partner's, a differing row names --correct, and the import can be undone", async () => {
  const t = await testDesk();
  const file = (amount) =>
    `reference,amount,currency,paid_at\nA,${amount},TRY,2025-06-01\nB,5,TRY,2025-06-01`;
  expect(await importing(t, file(8990), "--account", "Nowhere")).toMatchObject({
    status: 1,
    stderr: "This partner has no provider account Nowhere.\n",
  });
  await importing(t, file(8990), "--account", t.partner.partner.defaultAccountId);
  const [{ id: fileId }] = await t.desk.db.read.fileJob.findMany();

  expect(await importing(t, file(899))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("amount. If the file is right, give --correct"),
  });
  expect((await importing(t, file(899), "--correct", "A zero too many")).stdout).toContain("Updated: 1.");
  await undoImport(t.desk, { actor: t.users.finance, fileId, reason: "A test" });
  await t.worker.drain();
  expect(await refundables(t)).toEqual({ A: 899_00 });
});
