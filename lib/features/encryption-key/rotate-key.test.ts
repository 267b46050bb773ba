import { createHmac } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { keyedHash, readPayout } from "@/lib/core/refunds/stored-payout";
import { writeBackupFile } from "@/lib/db/open/backup-file";
import { runUntilStopped } from "@/lib/entry/cli/shared/run-until-stopped";
import { openDesk } from "@/lib/entry/start-up/open-desk";
import { createWorker } from "@/lib/entry/worker/worker";
import { downloadAttachment } from "@/lib/features/attachments/download-attachment";
import { restoreBackup } from "@/lib/features/backup/restore-backup";
import { queueMail } from "@/lib/features/mail/queue-mail";
import { saveChat } from "@/lib/features/notifications/chat-settings";
import { flushRequestLog } from "@/lib/features/request-log/log-request";
import { chooseColumns } from "@/lib/features/uploads/choose-columns";
import { acceptAppCode } from "@/lib/features/users/authenticator";
import { beginTwoStep } from "@/lib/features/users/begin-two-step";
import { rotateEndpointSecret } from "@/lib/features/webhooks/rotate-endpoint-secret";
import { seal, unseal } from "@/lib/platform/context/secrets";
import { readSettings } from "@/lib/platform/context/settings";
import { runWrite } from "@/lib/platform/context/write-context";
import { WORKER } from "@/lib/platform/permissions/actor";
import { callbackTokenOf } from "@/lib/providers/paynet/connect-callback";
import { connect } from "@/tests/stand-ins/connected-desk";
import { appCode } from "@/tests/support/add-member";
import { protocolClients, REFUND_CALLS } from "@/tests/support/call-protocols";
import { SAMPLE_MAIL } from "@/tests/support/mail-desk";
import { startMailServer } from "@/tests/support/mail-server";
import { upload } from "@/tests/support/process-file";
import { rawSql } from "@/tests/support/raw-sql";
import { allRows, layOutRelease, settingsOf } from "@/tests/support/released-database";
import { runCommand } from "@/tests/support/run-command";
import { samplePhoto, uploadSample } from "@/tests/support/sample-attachments";
import { serveRoutes } from "@/tests/support/serve-routes";
import { testDesk, testPlace } from "@/tests/support/test-desk";
import { testEndpoint } from "@/tests/support/test-endpoint";
import { verifyWebhook, webhookDesk } from "@/tests/support/webhook-desk";
import { rotateKey } from "./rotate-key";

const now = new Date("2026-06-15T09:00:00.000Z");
const OLD_KEY = "a".repeat(64);

/** Looks in every column of every table, and knows nothing of the product's list. */
async function findSealed(environment, secrets) {
  const found: string[] = [];
  for (const [table, rows] of Object.entries(await allRows(environment))) {
    for (const [column, value] of rows.flatMap((row) => Object.entries(row))) {
      for (const [sealed] of String(value).matchAll(/v1\.[\w-]+/g)) {
        try {
          found.push(`${table}.${column} ${unseal(secrets, sealed)}`);
        } catch {
          // Under another key.
        }
      }
    }
  }
  return found.sort();
}

async function secretsOf(settings) {
  const desk = await openDesk({ settings });
  await desk.db.close();
  return desk.secrets;
}

/** An installation that nothing has open, with a few sealed values. */
async function stoppedDesk(environment = {}) {
  const t = await testDesk({ environment });
  await t.desk.db.close();
  const { settings, secrets } = t.desk;
  const keyFile = join(settings.DATA_DIR, "new.key");
  return { ...t, settings, secrets, keyFile, sealed: await findSealed(t.environment, secrets) };
}

test("nothing is left under the old key, and all that was sealed or signed works as before", async () => {
  const mailServer = await startMailServer();
  onTestFinished(() => mailServer.stop());
  const t = await webhookDesk(mailServer.environment);
  const { desk, users } = t;
  const url = (desk.settings.PUBLIC_URL = await serveRoutes(t));
  const paynet = await connect(t, "paynet");
  paynet.provider.expect({ does: "keep_pending", answers: "drop" });
  const outstanding = await paynet.send(await paynet.sell(), 30_00);
  const { endpointId, secret: formerSecret, receiver } = await testEndpoint(t);
  const { secret } = await rotateEndpointSecret(desk, { actor: users.admin, endpointId });
  const { key } = await beginTwoStep(desk, { actor: users.finance });
  const attachmentId = await uploadSample(t);
  const file = await upload(t, "reference,amount\nPAY-1,10", { kind: "refunds" });
  const manual = await t.addPartner({ sandbox: false });
  const payout = { iban: "TR330006100519786457841326", holderName: "Sample Customer" };
  const payment = (await t.addPayment({ partner: manual })).id;
  const transfer = await t.request({ actor: users.support, payment, amount: 10_00, payout });
  const ibanHash = await keyedHash(desk.db.read, desk.secrets, payout.iban);
  await t.worker.stop();
  await saveChat(desk, { actor: users.admin, url: `${receiver.url}/chat`, language: "en" });
  // More than one page of rows.
  await runWrite(desk, WORKER, async (ctx) => {
    for (let count = 0; count < 60; count += 1) await queueMail(ctx, SAMPLE_MAIL);
  });
  await flushRequestLog(desk);
  const old = desk.secrets;
  const before = await findSealed(t.environment, old);
  expect(new Set(before.map((found) => found.split(" ")[0])).size).toBeGreaterThanOrEqual(13);

  await desk.db.close();
  const { resealed } = await rotateKey(desk.settings, { now });
  Object.assign(desk, await openDesk({ settings: desk.settings, clock: t.clock }));
  expect(resealed).toEqual({ count: before.length, unreadable: {} });
  expect(desk.secrets.sessionSecret).toBe(old.sessionSecret);
  expect(await findSealed(t.environment, old)).toEqual([]);
  expect(await findSealed(t.environment, desk.secrets)).toEqual(before);
  expect(await desk.db.read.auditEvent.count({ where: { type: "installation.key_rotated" } })).toBe(1);

  await desk.db.write((tx) => tx.mailMessage.deleteMany());
  const worker = createWorker(desk);
  await worker.start();
  onTestFinished(() => worker.stop());
  paynet.provider.finish("paid");
  expect(await paynet.provider.callBack()).toBe(200);
  const next = await paynet.ask(await paynet.sell(), 20_00);
  const signed = await protocolClients(url, t.partner).iyzico(
    ...REFUND_CALLS.iyzico((await t.addPayment()).id, 10_00),
  );
  await chooseColumns(desk, { actor: users.finance, fileId: file.id, choices: {} });
  await worker.drain();
  expect(signed.body.status).toBe("success");
  expect((await t.refund(outstanding.id)).status).toBe("succeeded");
  expect(await paynet.attempts(next)).toMatchObject([{ kind: "send", outcome: "pending" }]);
  const delivery = receiver.received.find(({ path }) => path.startsWith("/hook"));
  for (const each of [secret, formerSecret]) expect(verifyWebhook(t, each, delivery)).toHaveProperty("type");
  const authenticator = await desk.db.read.authenticator.findFirstOrThrow();
  expect(await desk.db.write((tx) => acceptAppCode(desk, tx, { authenticator, code: appCode(t, key) }))).toBe(
    true,
  );
  const download = await downloadAttachment(desk, { actor: users.support, attachmentId });
  expect(Buffer.from(await download.arrayBuffer())).toEqual(samplePhoto());
  expect(await readPayout(desk.db.read, desk.secrets, transfer)).toEqual(payout);
  expect(await keyedHash(desk.db.read, desk.secrets, payout.iban)).toBe(ibanHash);
  expect((await file.view()).counts).toEqual({ ready: 1 });
});

test("a callback URL that release 0.1.0 handed out outlives a change of key before the first start", async () => {
  const place = await layOutRelease("0.1.0");
  const settings = settingsOf("0.1.0", place);
  const old = { encryptionKey: settings.ENCRYPTION_KEY };
  const keyFile = join(place.DATA_DIR, "new.key");
  await rotateKey(settings, { keyFile, now });
  const desk = await openDesk({
    settings: { ...settings, ENCRYPTION_KEY: readFileSync(keyFile, "utf8").trim() },
  });
  await desk.db.close();
  const signature = createHmac("sha256", old.encryptionKey).update("paynet callback 1").digest("hex");
  expect(callbackTokenOf(desk, "1")).toBe(`1-${signature}`);
  expect(await findSealed(place, old)).toEqual([]);
});

function killAt(point, args, environment) {
  const NODE_OPTIONS = `--import ${pathToFileURL("tests/support/kill-at.js")}`;
  return runCommand(["rotate-key", ...args], { ...environment, NODE_OPTIONS, KILL_AT: point });
}

test.each([
  ["before the new key is on disk", "fs.linkSync:1", false],
  ["halfway through the values", "crypto.createCipheriv:3", false],
  ["after the commit", "fs.linkSync:2", true],
  ["with the old key set aside", "fs.renameSync:1", true],
])("killed %s, an installation with secrets.json starts whole", async (_, point, isChanged) => {
  const t = await stoppedDesk();
  expect(await killAt(point, [], t.environment)).toMatchObject({ status: null });
  const started = await secretsOf(t.settings);
  expect(started.encryptionKey !== t.secrets.encryptionKey).toBe(isChanged);
  expect(await findSealed(t.environment, started)).toEqual(t.sealed);

  const { keptAs } = await rotateKey(t.settings, { now });
  expect(JSON.parse(readFileSync(keptAs, "utf8"))).toEqual(started);
  expect(await findSealed(t.environment, await secretsOf(t.settings))).toEqual(t.sealed);
  expect(await findSealed(t.environment, started)).toEqual([]);
});

test.each([
  ["halfway through the values", "crypto.createCipheriv:3", false],
  ["after the commit", "console.log:1", true],
])("killed %s, a run with ENCRYPTION_KEY is finished by the next", async (_, point, isChanged) => {
  const t = await stoppedDesk({ ENCRYPTION_KEY: OLD_KEY });
  expect(await killAt(point, ["--key-file", t.keyFile], t.environment)).toMatchObject({ status: null });
  const encryptionKey = readFileSync(t.keyFile, "utf8").trim();
  expect(await findSealed(t.environment, isChanged ? { encryptionKey } : t.secrets)).toEqual(t.sealed);

  expect((await rotateKey(t.settings, { keyFile: t.keyFile, now })).resealed === null).toBe(isChanged);
  expect(await findSealed(t.environment, { encryptionKey })).toEqual(t.sealed);
  await expect(secretsOf(t.settings)).rejects.toThrow("After `rotate-key`, that is the new key");
});

test("the command prints no key, and the file that it keeps restores an earlier backup", async () => {
  const t = await stoppedDesk();
  const { DATA_DIR } = t.settings;
  const file = join(DATA_DIR, "earlier.backup");
  await writeBackupFile(t.settings, file);
  const { status, stdout, stderr } = await runCommand(["rotate-key"], t.environment);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).not.toMatch(/[0-9a-f]{64}/);
  const [current, kept, ...others] = readdirSync(DATA_DIR)
    .filter((name) => name.startsWith("secrets"))
    .sort();
  expect(others).toEqual([]);
  expect(stdout).toContain(kept);
  for (const name of [current, kept]) expect(statSync(join(DATA_DIR, name)).mode & 0o777).toBe(0o600);

  const place = await testPlace();
  const restore = (name) =>
    restoreBackup(readSettings(place, place.DATA_DIR), { file, secrets: join(DATA_DIR, name), now });
  await expect(restore(current)).rejects.toThrow(kept);
  await restore(kept);
  expect(await findSealed(place, await secretsOf(readSettings(place, place.DATA_DIR)))).toEqual(t.sealed);
});

test("a missing, malformed or retired key is refused, and a value under a lost key is reported and kept", async () => {
  const t = await stoppedDesk({ ENCRYPTION_KEY: OLD_KEY });
  const { settings, keyFile } = t;
  const withKey = (ENCRYPTION_KEY, key) => {
    writeFileSync(keyFile, key);
    return rotateKey({ ...settings, ENCRYPTION_KEY }, { keyFile, now });
  };
  const next = "b".repeat(64);
  await expect(rotateKey(settings, { now })).rejects.toThrow("Name it with --key-file");
  await expect(withKey(undefined, next)).rejects.toThrow("ENCRYPTION_KEY, which is not set");
  await expect(withKey(OLD_KEY, "b")).rejects.toThrow("must hold 64 hexadecimal digits");
  await expect(withKey("c".repeat(64), next)).rejects.toThrow("not the key of this database");

  const lost = seal({ encryptionKey: "d".repeat(64) }, "sample");
  await rawSql(t.environment, `UPDATE "Credential" SET "sealedSecret" = '${lost}'`);
  expect((await withKey(OLD_KEY, next)).resealed.unreadable).toEqual({ "Credential.sealedSecret": 1 });
  expect(await rawSql(t.environment, `SELECT "sealedSecret" FROM "Credential"`)).toEqual([
    { sealedSecret: lost },
  ]);
  await expect(withKey(next, OLD_KEY)).rejects.toThrow("has given up");
});

test("it refuses while the database is open, and changes nothing", async () => {
  const t = await testDesk();
  await expect(rotateKey(t.desk.settings, { now })).rejects.toThrow("The database is in use");
  expect(readdirSync(t.desk.settings.DATA_DIR)).not.toContain("secrets.json.next");
  expect(await t.addPayment()).toMatchObject({ status: "captured" });
});

test.runIf(process.env.TEST_POSTGRES_URL)(
  "a node that had no connection meanwhile neither writes nor reads, and stops",
  async () => {
    const t = await testDesk();
    const listening = vi.spyOn(process, "on").mockReturnValue(process);
    let announce;
    const ready = new Promise((resolve) => (announce = resolve));
    const stopped = runUntilStopped(t.desk, { worker: false, announce }).catch((error) => error.message);
    listening.mockRestore();
    await ready;
    await rawSql(
      t.environment,
      `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
       WHERE datname = current_database() AND application_name = 'refund-desk'`,
    );
    await rotateKey(t.desk.settings, { now });

    await expect(t.addPartner()).rejects.toThrow("not the key of this database");
    await expect(t.desk.db.read.credential.findMany()).rejects.toThrow("not the key of this database");
    expect(await stopped).toContain("not the key of this database");
    expect(await findSealed(t.environment, t.desk.secrets)).toEqual([]);
  },
);
