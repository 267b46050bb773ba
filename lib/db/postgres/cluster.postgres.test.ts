import { expect, onTestFinished, test } from "vitest";
import { openDatabase } from "@/lib/db/open/open-database";
import { apiClient } from "@/tests/support/call-api";
import { createDatabase, runSql } from "@/tests/support/postgres-databases";
import { runCommand, startCommand, startServing } from "@/tests/support/run-command";
import { startPostgres } from "@/tests/support/start-postgres";
import { testPlace } from "@/tests/support/test-desk";

const SECRETS = { ENCRYPTION_KEY: "5".repeat(64), SESSION_SECRET: "s".repeat(32), API_RATE_LIMIT: "0" };
const range = (length) => Array.from({ length }, (_, index) => index);

/** Each node has a data folder of its own, so they share nothing but the database. */
async function nodeSettings(DATABASE_URL) {
  return { ...(await testPlace()), ...SECRETS, DATABASE_URL };
}

async function startNode(url, args) {
  const environment = await nodeSettings(url);
  const node = args[0] === "serve" ? await startServing(args, environment) : startCommand(args, environment);
  onTestFinished(() => node.stop("SIGKILL"));
  await node.printed(/ready/);
  return node;
}

async function addPartner(environment) {
  return JSON.parse(
    (await runCommand(["partner", "create", "Sample", "--sandbox", "--json"], environment)).stdout,
  ).secret;
}

/** One by one: on a busy machine, the last of hundreds at once would wait too long for a connection. */
async function addPayments(api, count, lastFour = "4242") {
  const sale = {
    amount: 100_00,
    currency: "TRY",
    paidAt: new Date(Date.now() - 2 * 86_400_000).toISOString(),
  };
  for (const index of range(count)) {
    const payment = { ...sale, reference: `PAY-${index}`, card: { maskedPan: lastFour } };
    expect((await api("POST /api/v1/payments", payment)).status).toBe(201);
  }
}

const refund = (api, index, amount, key) =>
  api("POST /api/v1/refunds", { payment: `PAY-${index}`, amount }, { "idempotency-key": key });
const statusCounts = async (url) =>
  Object.fromEntries(
    (await runSql(url, `SELECT status, count(*)::int FROM "Refund" GROUP BY 1`)).map((row) => [
      row.status,
      row.count,
    ]),
  );

async function expectVerified(url) {
  expect(await runCommand(["verify"], await nodeSettings(url))).toMatchObject({ status: 0 });
}

async function unmigratedDatabase() {
  const database = await createDatabase(process.env.TEST_POSTGRES_URL);
  onTestFinished(() => database.drop());
  return database.url;
}

test("two servers and two workers start together on an empty database and race on the same payments", async () => {
  const url = await unmigratedDatabase();
  const roles = [["serve", "--no-worker"], ["serve", "--no-worker"], ["worker"], ["worker"]];
  const nodes = await Promise.all(roles.map((args) => startNode(url, args)));
  const secret = await addPartner(await nodeSettings(url));
  const apis = nodes.slice(0, 2).map((node) => apiClient(node.url, secret));
  await addPayments(apis[0], 8);

  // Five requests of 30.00 on each payment of 100.00, and each request sent to both servers.
  const twins = await Promise.all(
    range(40).map((index) => Promise.all(apis.map((api) => refund(api, index % 8, 30_00, `key-${index}`)))),
  );
  for (const [first, second] of twins)
    expect(first.body.id ?? first.body.code).toBe(second.body.id ?? second.body.code);
  await expect.poll(() => statusCounts(url)).toEqual({ succeeded: 24 });
  expect(await runSql(url, `SELECT count(*)::int FROM "Attempt" WHERE kind = 'send'`)).toEqual([
    { count: 24 },
  ]);
  await expectVerified(url);
});

test("a node is killed between the bank's payment and its record, and another resolves the refund", async () => {
  const { DATABASE_URL: url } = await testPlace();
  const secret = await addPartner(await nodeSettings(url));
  const doomed = await startNode(url, ["serve"]);
  const api = apiClient(doomed.url, secret);
  await addPayments(api, 1);
  // Holds the node in the write that records the answer, until the lock below is released.
  await runSql(
    url,
    `
    CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN PERFORM pg_advisory_xact_lock(hashtextextended('gate', 0)); RETURN NEW; END $$;
    CREATE TRIGGER hold BEFORE UPDATE ON "Attempt" FOR EACH ROW EXECUTE FUNCTION hold()`,
  );
  const db = await openDatabase({ DATABASE_URL: url });
  onTestFinished(() => db.close());
  await db.write(async (tx) => {
    await tx.lock({ name: "gate" });
    const lost = refund(api, 0, 40_00, "k").catch(() => "no answer");
    await expect.poll(() => tx.sandboxEntry.count()).toBe(1);
    await doomed.stop("SIGKILL");
    expect(await lost).toBe("no answer");
  });
  expect(await statusCounts(url)).toEqual({ processing: 1 });

  const survivor = await startNode(url, ["serve"]);
  await expect.poll(() => statusCounts(url)).toEqual({ succeeded: 1 });
  expect(await refund(apiClient(survivor.url, secret), 0, 40_00, "k")).toMatchObject({
    status: 200,
    body: { status: "succeeded" },
  });
  expect(await db.read.sandboxEntry.count()).toBe(1);
  await expectVerified(url);
});

test("the database crashes under load: callers get a 503, nothing acknowledged is lost, and the server heals", async () => {
  const postgres = await startPostgres();
  onTestFinished(() => postgres.remove());
  const secret = await addPartner(await nodeSettings(postgres.url));
  const api = apiClient((await startNode(postgres.url, ["serve"])).url, secret);
  await addPayments(api, 200);

  const answers = new Map();
  let next = 0;
  let loading = true;
  const load = range(6).map(async () => {
    while (loading) {
      const index = next++;
      answers.set(index, await refund(api, index % 200, 1, `key-${index}`));
    }
  });
  const succeeded = () => [...answers.values()].filter(({ body }) => body.status === "succeeded").length;
  await expect.poll(succeeded).toBeGreaterThan(20);
  await postgres.crashAndRestart(async () => {
    expect(await refund(api, 0, 1, "while down")).toMatchObject({
      status: 503,
      body: { code: "service_unavailable" },
    });
    expect((await api("GET /api/health")).status).toBe(503);
  });
  const before = succeeded();
  await expect.poll(succeeded).toBeGreaterThan(before + 20);
  loading = false;
  await Promise.all(load);

  expect(new Set([...answers.values()].map(({ status }) => status))).toEqual(new Set([201, 503]));
  const stored = new Map(
    (await runSql(postgres.url, `SELECT id, status FROM "Refund"`)).map(({ id, status }) => [id, status]),
  );
  for (const { status, body } of answers.values()) {
    if (status === 201)
      expect(stored.get(body.id)).toEqual(body.status === "succeeded" ? "succeeded" : expect.any(String));
  }
  await expectVerified(postgres.url);
});

test("move-to-postgres copies a stopped installation, which carries on there", async () => {
  const { DATABASE_URL: url, ...sqlite } = { ...(await testPlace()), ...SECRETS };
  const secret = await addPartner(sqlite);
  const server = await startServing(["serve"], sqlite);
  onTestFinished(() => server.stop("SIGKILL"));
  await addPayments(apiClient(server.url, secret), 2);
  const first = await refund(apiClient(server.url, secret), 0, 10_00, "k");
  expect((await runCommand(["move-to-postgres", url], sqlite)).stderr).toMatch(/Stop the server/);
  await server.stop();

  expect(await runCommand(["move-to-postgres", url], sqlite)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Differences: 0"),
  });
  expect((await runCommand(["move-to-postgres", url], sqlite)).stderr).toMatch(
    /already holds an installation/,
  );
  expect(await runCommand(["backup", `${sqlite.DATA_DIR}/nightly.db`], sqlite)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("moved to PostgreSQL"),
  });
  const node = await startNode(url, ["serve"]);
  const api = apiClient(node.url, secret);
  const statusUrl = first.body.statusUrl.replace(server.url, node.url);
  expect((await refund(api, 0, 10_00, "k")).body).toEqual({ ...first.body, statusUrl });
  expect((await refund(api, 1, 10_00, "new")).body).toMatchObject({ number: "R-10002", status: "succeeded" });
  await expectVerified(url);
});
