import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { TLSSocket } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { isUnavailable } from "@/lib/db/is-unavailable";
import { withDatabase } from "@/lib/db/open/open-database";
import { randomToken } from "@/lib/platform/context/secrets";
import { listenOnLoopback } from "@/tests/support/listen-on-loopback";
import { createDatabase, runSql } from "@/tests/support/postgres-databases";
import { runCommand } from "@/tests/support/run-command";
import { testPlace } from "@/tests/support/test-desk";
import { createPool } from "./connect";

/** Stands before the test's PostgreSQL. It can stop forwarding without closing anything, and can speak TLS. */
async function startProxy(target, tls) {
  const sockets = [];
  let acceptsNew = true;
  function forward(client) {
    const upstream = connect(Number(new URL(target).port), "127.0.0.1");
    for (const socket of [client, upstream]) sockets.push(socket.on("error", () => {}));
    if (acceptsNew) client.pipe(upstream).pipe(client);
  }
  const server = createServer({ allowHalfOpen: true }, (client) => {
    if (!tls) return forward(client);
    client.once("data", () => {
      client.write("S");
      forward(new TLSSocket(client, { isServer: true, ...tls }));
    });
  });
  const url = new URL(target);
  url.port = String(await listenOnLoopback(server));
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return {
    url: url.href,
    fallSilent({ newOnesToo }) {
      acceptsNew = !newOnesToo;
      for (const socket of sockets) socket.unpipe();
    },
    heal: () => (acceptsNew = true),
  };
}

test.each([false, true])(
  "a write on a silent connection fails within seconds, and the next works (new ones silent too: %s)",
  { timeout: 25_000 },
  async (newOnesToo) => {
    const place = await testPlace();
    const proxy = await startProxy(place.DATABASE_URL);
    await withDatabase({ ...place, DATABASE_URL: proxy.url }, async (db) => {
      const beat = (tx, name) => tx.workerBeat.create({ data: { name, seenAt: new Date() } });
      let silentSince = 0;
      const error = await db
        .write(async (tx) => {
          await beat(tx, "lost");
          proxy.fallSilent({ newOnesToo });
          silentSince = performance.now();
          await beat(tx, "lost too");
        })
        .catch((thrown) => thrown);
      expect(isUnavailable(error)).toBe(true);
      expect(performance.now() - silentSince).toBeLessThan(10_000);
      proxy.heal();
      const names = await db.write(async (tx) => (await beat(tx, "kept")) && tx.workerBeat.findMany());
      expect(names).toMatchObject([{ name: "kept" }]);
    });
  },
);

test("a slow query is not taken for a dead connection", async () => {
  const pool = createPool((await testPlace()).DATABASE_URL, 1);
  const { rowCount } = await pool.query("SELECT pg_sleep(6)").finally(() => pool.end());
  expect(rowCount).toBe(1);
});

async function withRole(grants) {
  const server = process.env.TEST_POSTGRES_URL;
  const role = `role_${randomToken(4)}`;
  const database = await createDatabase(server);
  onTestFinished(() => database.drop());
  await runSql(database.url, `CREATE ROLE ${role} LOGIN; ${grants(role)}`);
  const environment = { ...(await testPlace()), DATABASE_URL: database.url.replace("postgres@", `${role}@`) };
  return { role, url: database.url, run: (...args) => runCommand(args, environment) };
}

test("a role with a schema of its own keeps everything there", async () => {
  const { role, url, run } = await withRole(
    (name) => `CREATE SCHEMA AUTHORIZATION ${name}; CREATE EXTENSION pg_trgm`,
  );
  expect(await run("partner", "create", "Sample")).toMatchObject({ status: 0 });
  expect(await run("verify")).toMatchObject({ status: 0 });
  expect(await runSql(url, `SELECT name FROM ${role}."Partner"`)).toEqual([{ name: "Sample" }]);
});

test("a role that may not create is told what to grant, and that is enough", async () => {
  const { role, url, run } = await withRole(() => "");
  const { status, stderr } = await run("partner", "create", "Sample");
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining(`GRANT USAGE, CREATE ON SCHEMA public TO ${role};`),
  ]);
  await runSql(url, stderr.match(/^ {2}.*;$/gm).join("\n"));
  expect(await run("partner", "create", "Sample")).toMatchObject({ status: 0 });
});

test("a server with a private CA is trusted through sslrootcert, and refused without", async () => {
  const place = await testPlace();
  const [key, cert] = ["key.pem", "ca.pem"].map((name) => join(place.DATA_DIR, name));
  const request =
    "req -x509 -newkey rsa:2048 -nodes -subj /CN=sample -addext subjectAltName=IP:127.0.0.1,DNS:localhost";
  execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", cert], { stdio: "ignore" });
  const proxy = await startProxy(place.DATABASE_URL, { key: readFileSync(key), cert: readFileSync(cert) });
  const run = (query) =>
    runCommand(["partner", "create", "Sample"], { ...place, DATABASE_URL: `${proxy.url}?${query}` });
  expect(await run("sslmode=verify-full")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("sslrootcert"),
  });
  expect(await run(`sslmode=verify-full&sslrootcert=${cert}`)).toMatchObject({ status: 0 });
});
