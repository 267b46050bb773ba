import { expect, onTestFinished, test } from "vitest";
import { recordPayment } from "@/lib/core/recording/record-payments";
import { createWorker } from "@/lib/entry/worker/worker";
import { createPartner } from "@/lib/features/partners/create-partner";
import { createAccount } from "@/lib/features/provider-accounts/create-account";
import { setSync } from "@/lib/features/sync/set-sync";
import { createUser } from "@/lib/features/users/create-user";
import { startSession } from "@/lib/features/users/sessions";
import { COMMAND_LINE, userActor } from "@/lib/platform/permissions/actor";
import { CONNECTORS } from "@/lib/providers/registry";
import { testConnection } from "@/lib/providers/shared/test-connection";
import { startStandIn } from "@/tests/stand-ins/start-stand-in";
import { openEmptyDesk } from "@/tests/support/open-empty-desk";
import { YESTERDAY } from "@/tests/support/open-test-desk";
import { testDesk } from "@/tests/support/test-desk";
import { connectProvider } from "./connect-provider";
import { grantToShop } from "./grant-to-shop";
import { nameBusiness } from "./name-business";
import { readFirstRun } from "./read-first-run";
import { readShop } from "./read-shop";
import { undoConnection } from "./undo-connection";

async function newShop() {
  const { desk, clock, close } = await openEmptyDesk({
    environment: { OUTBOUND_ALLOWED_RANGES: "127.0.0.1" },
  });
  const provider = await startStandIn("iyzico", clock);
  onTestFinished(async () => {
    await provider.close();
    await close();
  });
  const { read } = desk.db;
  const addUser = (role) =>
    createUser(desk, { actor: COMMAND_LINE, name: role, role, email: `${role}@example.com` });
  const signIn = (user) =>
    desk.db.write((tx) => startSession(tx, { user, method: "password", now: clock.now() }));
  const admin = await addUser("admin");
  await signIn(admin);
  const actor = userActor(admin);
  await nameBusiness(desk, { actor, name: "Sample Shop" });
  return {
    desk,
    actor,
    provider,
    addUser,
    signIn,
    state: () => readFirstRun(desk, { actor }),
    counts: async () => [await read.providerAccount.count(), await read.partner.count()],
    connect: (fields = {}) =>
      connectProvider(desk, {
        actor,
        connectors: CONNECTORS,
        testConnection,
        connector: "iyzico",
        name: "iyzico",
        settings: provider.settings,
        ...fields,
      }),
    async addPayment(accountId) {
      const { id: partnerId } = await read.partner.findFirstOrThrow({
        where: { defaultAccountId: accountId },
      });
      const input = { reference: "1", amount: 100, currency: "TRY", paidAt: YESTERDAY };
      await recordPayment(desk, { actor, partnerId, input });
    },
  };
}

test("good keys make an account and a partner with the business's name, and no credential", async () => {
  const { desk, connect } = await newShop();
  const { accountId } = await connect();
  expect(
    await desk.db.read.partner.findMany({
      include: { grants: true, credentials: true, defaultAccount: true },
    }),
  ).toMatchObject([
    {
      name: "Sample Shop",
      sandbox: false,
      credentials: [],
      grants: [{ providerAccountId: accountId }],
      defaultAccount: { id: accountId, name: "iyzico", test: false, callsPerMinute: 50 },
    },
  ]);
});

test("wrong keys and the wrong provider leave nothing behind, whatever the admin accepts", async () => {
  const { provider, connect, counts } = await newShop();
  const settings = { ...provider.settings, secretKey: "wrong" };
  expect(await connect({ settings, acceptsUnproven: true })).toMatchObject({
    tested: { result: "credentials_refused" },
    accountId: null,
  });
  expect(await connect({ connector: "netahsilat" })).toMatchObject({ accountId: null });
  expect(await counts()).toEqual([0, 0]);
});

test("keys that the provider's answer does not prove are saved only when the admin says so", async () => {
  const { provider, connect } = await newShop();
  provider.intercept = (_, response) => Boolean(response.writeHead(429).end("{}"));
  expect(await connect()).toMatchObject({ tested: { result: "reachable" }, accountId: null });
  expect(await connect({ acceptsUnproven: true })).toMatchObject({ accountId: expect.any(String) });
});

test("two tabs make one account", async () => {
  const { connect, counts } = await newShop();
  const results = await Promise.allSettled([connect(), connect()]);
  expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect(await counts()).toEqual([1, 1]);
});

test("a choice can be taken back until it has a payment", async () => {
  const { desk, actor, connect, counts, addPayment, state } = await newShop();
  const first = await connect();
  await desk.db.write((tx) => tx.providerAccount.updateMany({ data: { callsPerMinute: null } }));
  await setSync(desk, { actor, accountId: first.accountId, on: true, days: 3 });
  await createWorker(desk).drain();
  expect(await desk.db.read.reconciledDay.count()).toBeGreaterThan(0);
  await undoConnection(desk, { actor, accountId: first.accountId });
  expect(await counts()).toEqual([0, 0]);

  const { accountId } = await connect({ connector: "manual", name: "By hand", settings: {} });
  await addPayment(accountId);
  expect(await state()).toMatchObject({ account: { canUndo: false } });
  await expect(undoConnection(desk, { actor, accountId })).rejects.toThrow("in use");
  expect(await counts()).toEqual([1, 1]);
});

test("the path stays until a colleague who may approve has signed in", async () => {
  const { connect, addPayment, addUser, signIn, state } = await newShop();
  await addPayment((await connect()).accountId);
  await signIn(await addUser("support"));
  const finance = await addUser("finance");
  expect(await state()).toMatchObject({ isSalesDone: true, hasApprover: false, invited: ["finance"] });
  await signIn(finance);
  expect(await state()).toBeNull();
});

test("a shop that began with a test account goes live, and is still one shop", async () => {
  const { desk, connect, addPayment, addUser, signIn, state } = await newShop();
  await addPayment((await connect({ test: true })).accountId);
  await signIn(await addUser("finance"));
  expect(await state()).toMatchObject({ isDone: true, canGoLive: true, account: { name: "iyzico (test)" } });
  await expect(connect({ test: true })).rejects.toThrow("You have a test account already");

  await connect();
  expect(await state()).toMatchObject({ isDone: false, canGoLive: false, account: { test: false } });
  expect(await readShop(desk.db.read)).toHaveLength(2);
  await createPartner(desk, { actor: COMMAND_LINE, name: "Another", sandbox: false });
  expect(await readShop(desk.db.read)).toBeNull();
});

test("a single shop is given each further account of its mode", async () => {
  const { desk, actor, connect } = await newShop();
  const { accountId } = await connect();
  const calendar = {
    timeZone: "UTC",
    dayEndTime: "00:00",
    refundWindowDays: 9,
    sameDayPartial: true,
    callsPerMinute: null,
  };
  const add = (name, test) =>
    createAccount(desk, {
      actor,
      forms: CONNECTORS,
      grant: grantToShop,
      connector: "manual",
      settings: {},
      name,
      test,
      ...calendar,
    });
  const { id } = await add("Transfers", false);
  await add("Trials", true);
  const partner = await desk.db.read.partner.findFirstOrThrow({ include: { grants: true } });
  expect(partner.defaultAccountId).toBe(accountId);
  expect(partner.grants.map(({ providerAccountId }) => providerAccountId).sort()).toEqual(
    [accountId, id].sort(),
  );
});

test.each(["real", "demo"] as const)(
  "a %s installation that was set up otherwise has no path",
  async (kind) => {
    const { desk, users } = await testDesk({ kind });
    expect(await readFirstRun(desk, { actor: users.admin })).toBeNull();
  },
);
