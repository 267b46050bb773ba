import { expect, test } from "vitest";
import { planCorrection } from "@/lib/core/recording/plan-correction";
import { readPartner } from "@/lib/features/partners/read-partner";
import { setPartnerAccounts } from "@/lib/features/partners/set-partner-accounts";
import { listPayments, paymentFilterSchema } from "@/lib/features/payment-views/list-payments";
import { verify } from "@/lib/features/verify/verify";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { CONNECTORS as forms } from "@/lib/providers/registry";
import { processFile } from "@/tests/support/process-file";
import { rawSql } from "@/tests/support/raw-sql";
import { layOutRelease, openRelease } from "@/tests/support/released-database";
import { testDesk } from "@/tests/support/test-desk";
import { plainFieldsOf, revisionOf } from "./account-input";
import { createAccount } from "./create-account";
import { findAccount } from "./find-account";
import { markAsTest } from "./mark-as-test";
import { updateAccount } from "./update-account";

const CALENDAR = {
  timeZone: "Europe/Istanbul",
  dayEndTime: "00:00",
  refundWindowDays: 365,
  sameDayPartial: false,
  callsPerMinute: null,
};
/** No test here approves a refund on these accounts, so no address is called. */
const at = (baseUrl) => ({ baseUrl, apiKey: "sample", secretKey: "sample" });
const LOCAL = at("http://127.0.0.1:9");

async function setUp() {
  const t = await testDesk();
  const admin = { actor: t.users.admin, forms };
  const add = async (fields = {}) => {
    const account = { ...CALENDAR, name: "Cards", connector: "iyzico", settings: LOCAL, ...fields };
    return (await createAccount(t.desk, { ...admin, ...account })).id;
  };
  const give = ({ actor }, defaultAccountId, otherAccountIds = []) =>
    setPartnerAccounts(t.desk, {
      actor: admin.actor,
      partnerId: actor.id,
      defaultAccountId,
      otherAccountIds,
    });
  async function move(accountId, settings) {
    const account = await findAccount(t.desk.db.read, accountId);
    const form = { ...plainFieldsOf(account), accountId, revision: revisionOf(account), settings };
    return updateAccount(t.desk, { ...admin, ...form });
  }
  return { t, add, give, move };
}

/** A sandbox partner with a live account and a refund on it, as an upgrade finds them. */
async function mixed() {
  const all = await setUp();
  const { t } = all;
  const accountId = await all.add();
  const partnerId = t.partner.actor.id;
  await t.desk.db.write(async (tx) => {
    await tx.accountGrant.create({ data: { partnerId, providerAccountId: accountId } });
    await tx.partner.update({ where: { id: partnerId }, data: { mixed: true } });
  });
  const payment = await t.addPayment({ providerAccount: accountId, providerReference: "1" });
  const refund = await t.request({ actor: t.users.support, payment: payment.id, amount: 10_00 });
  const partner = () => readPartner(t.desk, { actor: t.users.admin, partnerId });
  const mark = (actor) => markAsTest(t.desk, { actor, accountId });
  const secondAdmin = { ...t.users.finance, role: "admin" };
  return { ...all, accountId, payment, refund, partner, mark, secondAdmin };
}

test("a sandbox partner is refused a real iyzico account, and a live one a test account, by every route", async () => {
  const { t, add, give } = await setUp();
  const [real, forTests] = [await add(), await add({ name: "Test cards", test: true })];
  const live = await t.addPartner({ sandbox: false, accountId: real });
  await give(t.partner, forTests);
  for (const route of [
    () => t.addPartner({ sandbox: true, accountId: real }),
    () => t.addPartner({ sandbox: false, accountId: forTests }),
    () => give(t.partner, real),
    () => give(t.partner, forTests, [real]),
    () => give(live, real, [forTests]),
  ]) {
    await expect(route()).rejects.toMatchObject({ code: "provider_account_not_found" });
  }
});

test("an account's mode must fit its provider's known addresses and keys, also when it is changed", async () => {
  const { add, move } = await setUp();
  const real = at("https://API.iyzipay.com.");
  await expect(add({ test: true, settings: real })).rejects.toThrow("live system");
  await expect(
    add({ test: true, connector: "paytalya", settings: { ...LOCAL, apiKey: "ptk_live_1" } }),
  ).rejects.toThrow("live system");
  await expect(add({ settings: at("https://sandbox-api.iyzipay.com") })).rejects.toThrow("test system");
  await expect(move(await add({ test: true }), real)).rejects.toThrow("live system");
});

test("only the operator can put a test account at an address that is not a known test system", async () => {
  const { add, move } = await setUp();
  const relay = at("https://relay.example.com");
  await expect(add({ test: true, settings: relay })).rejects.toThrow("known test system");
  await expect(move(await add({ test: true }), relay)).rejects.toThrow("known test system");
  const accountId = await add({ actor: COMMAND_LINE, name: "Relayed", test: true, settings: relay });
  await expect(move(accountId, { ...relay, apiKey: "renewed" })).resolves.toBeUndefined();
});

test("a mixed pair goes on working, as real money that no correction turns into test money", async () => {
  const { t, give, payment, refund, partner } = await mixed();
  expect([payment.sandbox, refund.sandbox, (await t.addPayment()).sandbox]).toEqual([false, false, true]);
  const filter = paymentFilterSchema.parse({ sandbox: false });
  const { data } = await listPayments(t.desk, { actor: t.users.admin, filter });
  expect(data.map(({ id }) => id)).toEqual([payment.id]);

  const { defaultAccountId } = t.partner.partner;
  const stored = await t.desk.db.read.payment.findUniqueOrThrow({ where: { id: payment.id } });
  const fields = { providerAccount: defaultAccountId };
  await expect(
    planCorrection(t.desk.db.read, { payment: stored, fields, now: t.clock.now(), secrets: t.desk.secrets }),
  ).rejects.toThrow("between a test account and a live one");
  await give(t.partner, defaultAccountId);
  expect(await partner()).toMatchObject({ mixed: true, accounts: [{ test: true }] });
});

test("it takes two admins to mark an account as a test account, and its records follow", async () => {
  const { t, accountId, move, payment, refund, partner, mark, secondAdmin } = await mixed();
  await mark(t.users.admin);
  await expect(mark(t.users.admin)).rejects.toThrow("Another admin");
  await move(accountId, at("http://127.0.0.1:10"));
  await mark(secondAdmin);
  expect((await t.payment(payment.id)).sandbox).toBe(false);

  await mark(t.users.admin);
  await t.worker.drain();
  expect([(await t.payment(payment.id)).sandbox, (await t.refund(refund.id)).sandbox]).toEqual([true, true]);
  expect((await partner()).mixed).toBe(false);
  expect((await verify(t.desk.db)).differences).toEqual([]);
  expect(await t.desk.db.read.auditEvent.count({ where: { type: "account.marked_test" } })).toBe(1);
});

test("an account that a live partner has used cannot be marked", async () => {
  const { t, accountId, give, mark } = await mixed();
  const live = await t.addPartner({ sandbox: false });
  await give(live, accountId);
  await t.addPayment({ partner: live });
  await give(live, live.partner.defaultAccountId);
  await expect(mark(t.users.admin)).rejects.toThrow("live partner");
});

test("an upgrade finds a mixed pair of release 0.1.0, and takes the sandbox mark off its money", async () => {
  const place = await layOutRelease("0.1.0");
  const [{ partnerId, providerAccountId }] = await rawSql(place, `SELECT * FROM "Refund" WHERE sandbox`);
  await rawSql(place, `UPDATE "ProviderAccount" SET connector = 'manual' WHERE id = '${providerAccountId}'`);
  const desk = await openRelease("0.1.0", place);
  const { payment, refund, dailyTotal } = desk.db.read;
  const where = { providerAccountId, sandbox: true };
  expect(await Promise.all([payment, refund, dailyTotal].map((rows) => rows.count({ where })))).toEqual([
    0, 0, 0,
  ]);
  expect((await readPartner(desk, { actor: COMMAND_LINE, partnerId })).mixed).toBe(true);
  expect(await desk.db.read.partner.count({ where: { mixed: true } })).toBe(1);
  expect((await verify(desk.db)).differences.filter((line) => /total/i.test(line))).toEqual([]);
});

test("a bulk file that was read under the sandbox mark loses it with its payments", async () => {
  const { t, payment } = await mixed();
  const markAll = (sandbox) =>
    t.desk.db.write(async (tx) => {
      await tx.payment.updateMany({ data: { sandbox } });
      await tx.refund.updateMany({ data: { sandbox } });
    });
  await markAll(true);
  const file = await processFile(t, `reference,amount\n${payment.reference},10`, { kind: "refunds" });
  await markAll(false);
  expect(await file.rows()).toMatchObject([{ outcome: "done", sandbox: false }]);
  expect((await file.view()).totals).toMatchObject([{ sandbox: false, amount: "1000" }]);
});
