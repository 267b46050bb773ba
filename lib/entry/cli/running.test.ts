import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { withDatabase } from "@/lib/db/open/open-database";
import { pauseAsCopy } from "@/lib/features/backup/pause-as-copy";
import { secretsFile } from "@/lib/platform/context/secrets";
import { runCommand, startServing } from "@/tests/support/run-command";
import { testPlace } from "@/tests/support/test-desk";

async function installed(overrides = {}) {
  const environment = { ...(await testPlace()), ...overrides };
  const run = (...args) => runCommand(args, environment);
  await run("partner", "create", "Sample");
  return { environment, run, backup: join(environment.DATA_DIR, "backup.db") };
}

test("a folder that was moved to PostgreSQL is refused, naming the move, until it is restored", async () => {
  const { environment, run, backup } = await installed({ DATABASE_URL: undefined });
  await withDatabase(environment, (db) =>
    db.write((tx) => pauseAsCopy(tx, { now: new Date("2026-06-15T09:00:00Z"), why: "moved" })),
  );
  for (const args of [
    ["backup", backup],
    ["verify"],
    ["partner", "create", "Other"],
    ["serve", "--port", "0"],
  ]) {
    expect(await run(...args)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/moved to PostgreSQL on 2026-06-15.*DATABASE_URL/),
    });
  }
  expect(existsSync(backup)).toBe(false);

  await run("restore", join(environment.DATA_DIR, "refund-desk.db"), "--replace");
  expect((await run("verify")).status).toBe(0);
});

test("a lost secrets.json is named and not replaced, and the way back works", async () => {
  const { environment, run, backup } = await installed();
  const file = secretsFile(environment.DATA_DIR);
  rmSync(file);
  const lost = expect.stringMatching(/secrets\.json is missing[^]*--new-key/);
  expect(await run("partner", "create", "Other")).toMatchObject({ status: 1, stderr: lost });
  expect(existsSync(file)).toBe(false);

  const saved = await run("backup", backup);
  expect(saved).toMatchObject({ status: environment.DATABASE_URL ? 0 : 1, stderr: lost });
  expect(saved.stdout).not.toContain("Keep a copy");
  const fresh = await testPlace();
  await runCommand(["restore", backup, "--new-key"], fresh);
  expect((await runCommand(["partner", "create", "Other"], fresh)).status).toBe(0);
});

test("backup does not say to keep a key that is not the database's", async () => {
  const { environment, run, backup } = await installed();
  const file = secretsFile(environment.DATA_DIR);
  const secrets = JSON.parse(readFileSync(file, "utf8"));
  writeFileSync(file, JSON.stringify({ ...secrets, encryptionKey: "0".repeat(64) }));
  const saved = await run("backup", backup);
  expect(saved).toMatchObject({ status: 1, stderr: expect.stringContaining("not the key of this database") });
  expect(saved.stdout).not.toContain("Keep a copy");
});

test("health, the start log and a gauge say that sending is paused after a restore", async () => {
  const { environment, run, backup } = await installed();
  await run("backup", backup);
  const METRICS_TOKEN = "m".repeat(32);
  const restored = { ...(await testPlace()), METRICS_TOKEN, LOG_LEVEL: "warn" };
  await runCommand(["restore", backup, "--secrets", secretsFile(environment.DATA_DIR)], restored);
  const server = await startServing(["serve"], restored);
  onTestFinished(() => server.stop("SIGKILL"));

  const health = await fetch(`${server.url}/api/health`);
  expect([health.status, await health.json()]).toEqual([
    200,
    { status: "degraded", database: "ok", worker: "ok", sending: "paused" },
  ]);
  const headers = { authorization: `Bearer ${METRICS_TOKEN}` };
  expect(await (await fetch(`${server.url}/api/metrics`, { headers })).text()).toContain(
    "\nrefund_desk_sending_paused 1\n",
  );
  expect((await server.stop()).stderr).toMatch(/Sending is paused.*\/attention\/restore/);
});
