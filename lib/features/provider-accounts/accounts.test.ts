import { expect, test } from "vitest";
import { z } from "zod";
import { HOUR_MS } from "@/lib/base/calendar/clock";
import { baseUrlSchema, fieldsOf, keySchema } from "@/lib/core/sending/settings-fields";
import { toJson } from "@/lib/entry/dashboard/json";
import { CONNECTORS } from "@/lib/providers/registry";
import { EARLIER_TODAY } from "@/tests/support/open-test-desk";
import { testDesk } from "@/tests/support/test-desk";
import { PLAIN_FIELDS } from "./account-input";
import { createAccount } from "./create-account";
import { pauseAccount, resumeAccount } from "./pause-account";
import { listAccounts, readAccount } from "./read-accounts";
import { settingsToTest } from "./settings-to-test";
import { updateAccount } from "./update-account";

const settingsSchema = z.object({
  baseUrl: baseUrlSchema,
  apiKey: keySchema,
  webhookSecret: keySchema.optional(),
});
const forms = { ...CONNECTORS, paytalya: { settingsSchema, fields: fieldsOf(settingsSchema) } };
const SETTINGS = { baseUrl: "https://bank.example.com", apiKey: "first-hush", webhookSecret: "second-hush" };
const NEW_ACCOUNT = {
  name: "Sample Bank",
  connector: "paytalya",
  settings: SETTINGS,
  timeZone: "Europe/Istanbul",
  dayEndTime: "00:00",
  refundWindowDays: 365,
  sameDayPartial: false,
  callsPerMinute: null,
};

async function setUp(which = "provider") {
  const t = await testDesk();
  const admin = { actor: t.users.admin, forms };
  const create = (changes) => createAccount(t.desk, { ...admin, ...NEW_ACCOUNT, ...changes });
  const accountId = which === "provider" ? (await create()).id : t.partner.partner.defaultAccountId;
  const read = () => readAccount(t.desk, { ...admin, accountId });
  return {
    t,
    create,
    read,
    account: { actor: t.users.admin, accountId },
    stored: (settings) => settingsToTest(t.desk, { ...admin, accountId, connector: "paytalya", settings }),
    async update(changes) {
      const shown = await read();
      const plain = Object.fromEntries(PLAIN_FIELDS.map((field) => [field, shown[field]]));
      const { revision, urls } = shown;
      return updateAccount(t.desk, { ...admin, ...plain, accountId, revision, settings: urls, ...changes });
    },
  };
}

test("a secret is in no row, audit event or answer", async () => {
  const { t, read, update } = await setUp();
  await update({ name: "Renamed", settings: { ...SETTINGS, apiKey: "third-hush" } });
  const { providerAccount, auditEvent } = t.desk.db.read;
  const listed = await listAccounts(t.desk, { actor: t.users.admin, limit: 50 });
  const everything = [await providerAccount.findMany(), await auditEvent.findMany(), await read(), listed];
  expect(JSON.stringify(toJson(everything))).not.toContain("hush");
  expect(await read()).toMatchObject({
    urls: { baseUrl: SETTINGS.baseUrl },
    storedSecrets: ["apiKey", "webhookSecret"],
  });
  expect(JSON.parse((await auditEvent.findFirst({ where: { type: "account.updated" } })).data)).toMatchObject(
    {
      changes: [{ field: "name", from: "Sample Bank", to: "Renamed" }],
      changedSecrets: ["apiKey"],
    },
  );
});

test("an empty secret stays, and null removes an optional one", async () => {
  const { update, stored } = await setUp();
  const { baseUrl } = SETTINGS;
  await update({ settings: { baseUrl: `${baseUrl}/`, apiKey: "", webhookSecret: null } });
  expect(await stored({ baseUrl })).toEqual({ baseUrl, apiKey: "first-hush" });
  await expect(update({ settings: { baseUrl, apiKey: null } })).rejects.toMatchObject({
    code: "invalid_request",
  });
});

test("stored secrets go to no other address, whether it is saved or only tested", async () => {
  const { update, stored } = await setUp();
  const moved = { baseUrl: "https://other.example.com", webhookSecret: "new" };
  const refusal = { code: "invalid_request", data: { errors: [{ field: "apiKey" }] } };
  await expect(stored(moved)).rejects.toMatchObject(refusal);
  await expect(update({ settings: moved })).rejects.toMatchObject(refusal);
  await update({ settings: { ...moved, apiKey: "new" } });
  expect(await stored(moved)).toEqual({ ...moved, apiKey: "new" });
});

test("settings that another key sealed can be entered anew", async () => {
  const { t, read, update } = await setUp();
  t.desk.secrets.encryptionKey = "0".repeat(64);
  expect(await read()).toMatchObject({ undecryptable: true, storedSecrets: [] });
  await update({ settings: SETTINGS });
  expect((await read()).undecryptable).toBe(false);
});

test("bad input, a taken name, a stale form and other roles are refused", async () => {
  const { t, create, read, update, account } = await setUp();
  for (const bad of [
    { timeZone: "Mars/Base" },
    { dayEndTime: "24:00" },
    { refundWindowDays: 0 },
    { callsPerMinute: 0 },
  ]) {
    await expect(update(bad)).rejects.toMatchObject({ data: { errors: [{ field: Object.keys(bad)[0] }] } });
  }
  await expect(create()).rejects.toMatchObject({ code: "name_taken" });
  await expect(update({ name: "Sample Shop 1 (sandbox)" })).rejects.toMatchObject({ code: "name_taken" });
  const { revision } = await read();
  await update({ refundWindowDays: 90 });
  await expect(update({ revision })).rejects.toMatchObject({ code: "changed_meanwhile" });
  const actor = t.users.finance;
  for (const call of [
    () => create({ actor }),
    () => update({ actor }),
    () => pauseAccount(t.desk, { ...account, actor }),
  ]) {
    await expect(call()).rejects.toMatchObject({ code: "forbidden" });
  }
});

test("a new calendar applies to refunds that wait for day-end", async () => {
  const { t, update } = await setUp("sandbox");
  const { id } = await t.request({
    payment: (await t.addPayment({ paidAt: EARLIER_TODAY })).id,
    amount: 30_00,
  });
  await update({ dayEndTime: "22:00" });
  await t.worker.drain();
  expect(await t.refund(id)).toMatchObject({
    waitingFor: "day_end",
    nextActionAt: new Date("2026-06-15T19:00:00Z"),
  });
  await update({ sameDayPartial: true });
  await t.worker.drain();
  expect((await t.refund(id)).status).toBe("succeeded");
});

test("a paused account sends nothing, and resuming wakes the worker", async () => {
  const { t, read, account } = await setUp("sandbox");
  await pauseAccount(t.desk, account);
  const { id } = await t.request({ payment: (await t.addPayment()).id, amount: 30_00 });
  await t.worker.start();
  await t.pass(HOUR_MS);
  expect((await read()).waiting).toBe(1);
  await resumeAccount(t.desk, account);
  await expect.poll(async () => (await t.refund(id)).status).toBe("succeeded");
});

test("health follows the latest sends, and a decline is no problem", async () => {
  const { t, read } = await setUp("sandbox");
  const states = [(await read()).health.state];
  for (const lastFour of ["0002", "0341", "0341", "0341", "4242"]) {
    await t.request({ payment: (await t.addPayment({ lastFour })).id, amount: 1_00 });
    await t.worker.drain();
    states.push((await read()).health.state);
  }
  expect(states).toEqual(["unused", "healthy", "unsteady", "unsteady", "failing", "unsteady"]);
  expect((await read()).health).toMatchObject({
    answered: 2,
    unclear: 3,
    notSent: 0,
    lastProblem: { code: "timeout" },
  });
});
