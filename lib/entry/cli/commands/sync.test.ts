import { expect, test } from "vitest";
import { dateIn } from "@/lib/base/calendar/business-day";
import { addMs, DAY_MS } from "@/lib/base/calendar/clock";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { runCommand, startCommand } from "@/tests/support/run-command";

async function withSales() {
  const { t, account, provider } = await connectedDesk("iyzico");
  t.clock.set(new Date());
  const paidAt = addMs(t.clock.now(), -DAY_MS);
  const sales = provider.addSales(6, { paidAt, until: paidAt });
  const environment = { ...t.environment, OUTBOUND_ALLOWED_RANGES: "127.0.0.1" };
  const args = ["sync", "--account", account.id, "--days", "3"];
  return { t, provider, sales, environment, args, date: dateIn(paidAt, account.timeZone) };
}

test("it syncs an account whose sync is off, waits out a 429, and reports progress apart from its result", async () => {
  const { t, provider, environment, args } = await withSales();
  provider.intercept = (_, response) => {
    provider.intercept = undefined;
    return Boolean(response.writeHead(429, { "retry-after": "1" }).end());
  };
  const { status, stdout, stderr } = await runCommand([...args, "--json"], environment);
  expect(stderr).toMatch(/Waiting up to 1 s[^]*Days read: 3 of 3/);
  expect(JSON.parse(stdout)).toMatchObject({ complete: true, newSales: 6, calls: provider.requests.length });
  expect(status).toBe(0);
  expect(await t.desk.db.read.payment.count()).toBe(6);
  expect(await t.desk.db.read.accountSync.count()).toBe(0);
});

test("it names a bad row and a failed day, records the rest, and exits 1", async () => {
  const { t, provider, sales, environment, args, date } = await withSales();
  sales[0].isGarbled = true;
  provider.intercept = ({ query }, response) =>
    query.get("transactionDate") < date &&
    query.has("transactionDate") &&
    Boolean(response.writeHead(503).end());
  const { status, stdout } = await runCommand(args, environment);
  expect(stdout).toContain(`${date}, sale ${sales[0].id}: Its field`);
  expect(stdout).toMatch(/The provider answered with an error[^]*Days read: 2 of 3[^]*not complete/);
  expect(status).toBe(1);
  expect(await t.desk.db.read.payment.count()).toBe(5);
});

test("a signal ends it in the middle of a call, and frees the account", async () => {
  const { t, provider, environment, args } = await withSales();
  const reached = new Promise((resolve) => (provider.intercept = () => (resolve(), true)));
  const running = startCommand([...args, "--json"], environment);
  await reached;
  const { status, stdout } = await running.stop();
  expect(JSON.parse(stdout)).toMatchObject({ complete: false, interrupted: true, failures: [] });
  expect(status).toBe(1);
  expect(await t.desk.db.read.syncState.findFirst()).toMatchObject({ holder: null });
});
