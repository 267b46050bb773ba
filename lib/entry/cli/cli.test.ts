import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { systemClock } from "@/lib/base/calendar/clock";
import { openDesk } from "@/lib/entry/start-up/open-desk";
import { createWorker } from "@/lib/entry/worker/worker";
import { readSettings } from "@/lib/platform/context/settings";
import { apiClient } from "@/tests/support/call-api";
import { rawSql } from "@/tests/support/raw-sql";
import { runCommand, startCommand, startServing } from "@/tests/support/run-command";
import { testDesk, testPlace } from "@/tests/support/test-desk";

const sale = (fields = {}) => ({
  reference: "PAY-1",
  amount: 100_00,
  currency: "TRY",
  paidAt: new Date(Date.now() - 2 * 86_400_000).toISOString(),
  ...fields,
});

async function serve(args, environment) {
  const server = await startServing(args, environment);
  onTestFinished(() => server.stop("SIGKILL"));
  return server;
}

async function addPartner(url, environment) {
  const created = JSON.parse(
    (await runCommand(["partner", "create", "Sample", "--sandbox", "--json"], environment)).stdout,
  );
  expect(Object.keys(created)).toEqual(["partnerId", "apiKey", "secret"]);
  return { ...created, api: apiClient(url, created.secret) };
}

test("serve takes a partner made beside it, logs no secret, and finishes its work on SIGTERM", async () => {
  const environment = { ...(await testPlace()), LOG_LEVEL: "info" };
  const server = await serve(["serve"], environment);
  const { api, secret } = await addPartner(server.url, environment);
  expect((await api("GET /api/health")).body).toEqual({ status: "ok", database: "ok", worker: "ok" });
  await api("POST /api/v1/payments", sale({ card: { maskedPan: "454360******0259" } }));
  const answer = api(
    "POST /api/v1/refunds/",
    { payment: "PAY-1", amount: 30_00 },
    { "idempotency-key": "k" },
  );
  await expect
    .poll(() => rawSql(environment, `SELECT status FROM "Refund"`))
    .toEqual([{ status: "processing" }]);

  const { status, stderr } = await server.stop();
  const { body, headers } = await answer;
  expect([status, body.status]).toEqual([0, "succeeded"]);
  const lines = stderr
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines).toContainEqual(
    expect.objectContaining({ requestId: headers.get("x-request-id"), status: 201 }),
  );
  expect(stderr).not.toMatch(new RegExp(`${secret}|454360`));
  expect(statSync(join(environment.DATA_DIR, "secrets.json")).mode & 0o777).toBe(0o600);
  expect(await runCommand(["verify"], environment)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("1 refunds"),
  });

  await rawSql(environment, `UPDATE "Payment" SET refunded = 1`);
  expect(await runCommand(["verify"], environment)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("PAY-1"),
  });
});

test("a worker in a process of its own answers the callers of a server without one", async () => {
  const environment = await testPlace();
  const server = await serve(["serve", "--no-worker"], environment);
  const { api } = await addPartner(server.url, environment);
  expect((await api("GET /api/health")).body).toMatchObject({ status: "degraded", worker: "silent" });
  const worker = startCommand(["worker"], environment);
  onTestFinished(() => worker.stop("SIGKILL"));
  await worker.printed(/ready/);
  await api("POST /api/v1/payments", sale());
  const { body } = await api(
    "POST /api/v1/refunds",
    { payment: "PAY-1", full: true },
    { "idempotency-key": "k" },
  );
  expect([body.status, (await worker.stop()).status]).toEqual(["succeeded", 0]);
});

test("a server whose log reader has gone goes on answering, and still stops", async () => {
  const server = await serve(["serve"], { ...(await testPlace()), LOG_LEVEL: "info" });
  server.child.stderr.destroy();
  for (let count = 0; count < 3; count += 1)
    expect((await fetch(`${server.url}/api/health`)).status).toBe(200);
  expect((await server.stop()).status).toBe(0);
});

test("the demo and real data stay apart", async () => {
  const real = await testDesk();
  expect(await runCommand(["demo"], real.environment)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("real data"),
  });
  const environment = await testPlace();
  await (await serve(["demo", "--payments", "20"], environment)).stop();
  expect((await runCommand(["verify"], environment)).stdout).toMatch(/^Checked 20 payments.*Differences: 0/);
  expect(await runCommand(["serve"], environment)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("demo"),
  });
});

test("wrong settings stop the start, named but not quoted", async () => {
  const { environment } = await testDesk();
  const wrong = await runCommand(["worker"], {
    ...environment,
    API_RATE_LIMIT: "many",
    SESSION_SECRET: "hunter2",
  });
  expect(wrong.status).toBe(1);
  expect(wrong.stderr).toMatch(
    /API_RATE_LIMIT must be a whole number[^]*SESSION_SECRET must have at least 32/,
  );
  expect(wrong.stderr).not.toContain("hunter2");
  const otherKey = await runCommand(["worker"], { ...environment, ENCRYPTION_KEY: "a".repeat(64) });
  expect(otherKey).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("ENCRYPTION_KEY is not the key"),
  });
});

describe("backup and restore", () => {
  async function backedUp() {
    const t = await testDesk();
    const { id: payment } = await t.addPayment({ customer: { name: "Örnek İsim" } });
    await t.request({ payment, amount: 10_00 });
    await t.worker.drain();
    await t.request({ payment, amount: 20_00 });
    const file = join(t.environment.DATA_DIR, "backup.db");
    let busy = true;
    const writing = (async () => {
      while (busy) await t.addPayment();
    })();
    const backup = await runCommand(["backup", file], t.environment);
    busy = false;
    await writing;
    expect(backup).toMatchObject({ status: 0, stdout: expect.stringContaining("secrets.json") });
    return { t, payment, file, secrets: join(t.environment.DATA_DIR, "secrets.json") };
  }

  test("a backup taken under writes comes back whole, with sending paused", async () => {
    const { t, payment, file, secrets } = await backedUp();
    const place = await testPlace();
    expect(await runCommand(["restore", file], place)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--secrets"),
    });
    expect(await runCommand(["restore", file, "--secrets", secrets], place)).toMatchObject({ status: 0 });
    expect(await runCommand(["verify"], place)).toMatchObject({ status: 0 });

    const desk = await openDesk({ settings: readSettings(place, place.DATA_DIR), clock: systemClock });
    onTestFinished(() => desk.db.close());
    await createWorker(desk).drain();
    const query = { where: { id: payment }, include: { refunds: { orderBy: { number: "asc" } } } };
    const restored = await desk.db.read.payment.findUnique(query);
    expect(restored).toEqual(await t.desk.db.read.payment.findUnique(query));
    expect(restored.refunds.map(({ status }) => status)).toEqual(["succeeded", "scheduled"]);
    expect(await desk.db.paymentsMatching(["ornek"])).toMatchObject({ ids: [restored.id] });
  });

  test("nothing is overwritten, and a wrong file is named as such", async () => {
    const { t, file } = await backedUp();
    const errorOf = async (args, environment = t.environment) => (await runCommand(args, environment)).stderr;
    expect(await errorOf(["backup", file])).toMatch(/already exists/);
    expect(await errorOf(["restore", file])).toMatch(/already holds/);
    expect(await errorOf(["restore", file, "--replace"])).toMatch(/is in use|already holds/);
    writeFileSync(file, "Not a database, though long enough to have the header of one. ".repeat(10));
    expect(await errorOf(["restore", file], await testPlace())).toMatch(/not a backup/);
  });
});

test("a command says when it makes a new installation, unless it needs an existing one", async () => {
  const { DATA_DIR } = await testPlace();
  const at = (folder) => ({ DATA_DIR: join(DATA_DIR, folder) });
  const notice = (folder) => `A new installation was made in ${at(folder).DATA_DIR}.`;
  const createUser = ["user", "create", "a@example.com", "--role", "admin", "--json"];
  for (const args of [createUser, ["partner", "create", "Sample", "--json"]]) {
    const { status, stdout, stderr } = await runCommand(args, at(args[0]));
    expect([status, JSON.parse(stdout), stderr]).toEqual([
      0,
      expect.any(Object),
      expect.stringContaining(notice(args[0])),
    ]);
  }
  expect(await runCommand(createUser, at("partner"))).toMatchObject({ status: 0, stderr: "" });
  const reset = await runCommand(["user", "reset-password", "a@example.com"], at("typo"));
  expect(reset).toMatchObject({ status: 1, stderr: expect.stringContaining("There is no installation") });
});
