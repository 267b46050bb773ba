import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import BetterSqlite3 from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { sqliteFileIn } from "@/lib/db/open/open-database";
import { apiClient } from "@/tests/support/call-api";
import { runCommand, startServing } from "@/tests/support/run-command";
import { testPlace } from "@/tests/support/test-desk";
import { migrate } from "./migrate";

test("the file is copied before a migration, and a migration that fails changes nothing", async () => {
  const file = sqliteFileIn((await testPlace()).DATA_DIR);
  const sqlite = new BetterSqlite3(file);
  const migration = (name, sql) => ({ name, sql, checksum: name });
  const first = migration("0001", "CREATE TABLE t (a); INSERT INTO t VALUES (1)");
  migrate(sqlite, [first]);
  expect(() => migrate(sqlite, [first, migration("0002", "UPDATE t SET a = 2; NONSENSE")])).toThrow(
    "syntax error",
  );
  migrate(sqlite, [first, migration("0002", "UPDATE t SET a = a + 10")]);
  const copy = new BetterSqlite3(`${file}.before-0002`);
  expect([copy, sqlite].map((db) => db.prepare("SELECT a FROM t").pluck().get())).toEqual([1, 11]);
  for (const db of [copy, sqlite]) db.close();
});

test("restore --replace keeps the database that it replaces", async () => {
  const environment = await testPlace();
  const file = join(environment.DATA_DIR, "backup.db");
  await runCommand(["partner", "create", "Before"], environment);
  await runCommand(["backup", file], environment);
  await runCommand(["partner", "create", "After"], environment);
  const { stdout } = await runCommand(["restore", file, "--replace"], environment);
  const kept = /kept as (\S+)\.\n/.exec(stdout)[1];
  expect(
    [kept, sqliteFileIn(environment.DATA_DIR)].map((path) => readFileSync(path).includes("After (manual)")),
  ).toEqual([true, false]);
});

// A limit on file size makes the server's writes fail as on a full disk. Only Linux can change it from outside.
test.runIf(existsSync("/usr/bin/prlimit"))(
  "a full disk gives a 503, loses nothing, and heals without a restart",
  async () => {
    const environment = await testPlace();
    const { secret } = JSON.parse(
      (await runCommand(["partner", "create", "Sample", "--sandbox", "--json"], environment)).stdout,
    );
    const server = await startServing(["serve"], environment);
    onTestFinished(() => server.stop("SIGKILL"));
    const api = apiClient(server.url, secret);
    const limitFiles = (bytes) =>
      execFileSync("prlimit", ["--pid", String(server.child.pid), `--fsize=${bytes}:`]);
    const refund = (key) =>
      api("POST /api/v1/refunds", { payment: "PAY-1", amount: 10_00 }, { "idempotency-key": key });
    const paidAt = new Date(Date.now() - 2 * 86_400_000).toISOString();
    await api("POST /api/v1/payments", { reference: "PAY-1", amount: 100_00, currency: "TRY", paidAt });
    expect((await refund("first")).body.status).toBe("succeeded");

    // Not one page fits, so emptying the journal cannot make room.
    limitFiles(1024);
    expect(await refund("second")).toMatchObject({ status: 503, body: { code: "service_unavailable" } });
    expect((await api("GET /api/v1/payments/PAY-1")).body).toMatchObject({ refunded: 10_00, reserved: 0 });

    limitFiles("unlimited");
    expect(await refund("second")).toMatchObject({ status: 201, body: { status: "succeeded" } });
    expect((await runCommand(["verify"], environment)).stdout).toMatch(/2 refunds.*Differences: 0/);
  },
);
