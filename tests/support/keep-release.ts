// Keeps a small database of this version, for both engines, so that later migrations are tested against it.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { escapeLiteral } from "pg";
import { readMigrations } from "@/lib/db/migrations";
import { copyFolderIntoPostgres, writeBackupFile } from "@/lib/db/open/backup-file";
import { CREATE_HISTORY } from "@/lib/db/postgres/migrate";
import { fillDemo } from "@/lib/entry/demo/fill-demo";
import { addEndpoint } from "@/lib/features/webhooks/add-endpoint";
import manifest from "@/package.json";
import { addMember } from "./add-member";
import { openTestDesk, type TestDesk } from "./open-test-desk";
import { createDatabase, runSql } from "./postgres-databases";
import { processFile } from "./process-file";
import { startPostgres } from "./start-postgres";
import { startReceiver } from "./webhook-receiver";

const SAMPLE_SETTINGS = { ENCRYPTION_KEY: "0".repeat(64), SESSION_SECRET: "sample-".repeat(5) };

async function fill(t: TestDesk): Promise<void> {
  for (const { id } of Object.values(t.users)) {
    // The demo's own users take the usual addresses.
    await t.desk.db.write((tx) => tx.user.update({ where: { id }, data: { email: `${id}@example.com` } }));
  }
  await fillDemo(t.desk, { payments: 20 });
  await addMember(t, "finance");
  const receiver = await startReceiver();
  const endpoint = { partnerId: t.partner.actor.id, url: receiver.url, format: "standard" } as const;
  await addEndpoint(t.desk, { actor: t.users.admin, ...endpoint });
  const { id: payment } = await t.addPayment();
  await t.request({ payment, amount: 10_00, keys: ["header:kept"] });
  await processFile(t, "reference,amount\nPAY-1,20\nPAY-1,", { kind: "refunds" });
  await t.worker.drain();
  await receiver.close();
}

/** The npm package of PostgreSQL has no pg_dump. */
async function dumpPostgres(url: string): Promise<string> {
  const statements = [
    ...readMigrations("prisma/postgres-migrations").map(({ sql }) => sql),
    `${CREATE_HISTORY};`,
    "SET session_replication_role = replica;",
  ];
  for (const { name } of await runSql(
    url,
    "SELECT quote_ident(tablename) AS name FROM pg_tables WHERE schemaname = 'public'",
  )) {
    const table = String(name);
    const [{ rows } = {}] = await runSql(
      url,
      `SELECT coalesce(json_agg(t), '[]')::text AS rows FROM ${table} t`,
    );
    const json = escapeLiteral(String(rows));
    statements.push(
      `DELETE FROM ${table}; INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, ${json});`,
    );
  }
  const sequences = `SELECT format('SELECT setval(%L, %s);', quote_ident(sequencename), last_value) AS statement
    FROM pg_sequences WHERE last_value IS NOT NULL`;
  return [...statements, ...(await runSql(url, sequences)).map(({ statement }) => String(statement))].join(
    "\n",
  );
}

const folder = join("tests", "releases", manifest.version);
mkdirSync(folder, { recursive: true });
const t = await openTestDesk({ environment: { ...SAMPLE_SETTINGS, OUTBOUND_ALLOWED_RANGES: "127.0.0.1" } });
const postgres = await startPostgres();
try {
  await fill(t);
  const { DATA_DIR } = t.desk.settings;
  const copy = join(DATA_DIR, "copy");
  mkdirSync(copy);
  await writeBackupFile({ DATA_DIR }, join(copy, "refund-desk.db"));
  writeFileSync(join(folder, "sqlite.db.gz"), gzipSync(readFileSync(join(copy, "refund-desk.db"))));
  const { url } = await createDatabase(postgres.url);
  await copyFolderIntoPostgres(copy, url);
  writeFileSync(join(folder, "postgres.sql.gz"), gzipSync(await dumpPostgres(url)));
  const sample = { now: t.clock.now(), settings: SAMPLE_SETTINGS, partnerSecret: t.partner.secret };
  writeFileSync(join(folder, "sample.json"), `${JSON.stringify(sample, null, 2)}\n`);
} finally {
  await Promise.all([t.close(), postgres.remove()]);
}
