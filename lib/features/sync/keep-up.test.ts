import { expect, test } from "vitest";
import { addMs, DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { attention } from "@/lib/entry/dashboard/queries/attention";
import { readMetrics } from "@/lib/entry/server/read-metrics";
import { createWorker } from "@/lib/entry/worker/worker";
import { pauseAsCopy } from "@/lib/features/backup/pause-as-copy";
import { setPartnerAccounts } from "@/lib/features/partners/set-partner-accounts";
import { pauseAccount } from "@/lib/features/provider-accounts/pause-account";
import { connectedDesk } from "@/tests/stand-ins/connected-desk";
import { listingDesk, saleOn } from "@/tests/support/listing-desk";
import { NOW } from "@/tests/support/open-test-desk";
import { LEASE_MS, MAX_PROBLEMS_PER_LIST, SYNC_EVERY_MS } from "./limits";
import { setSync } from "./set-sync";
import { listStaleSyncs } from "./stale-syncs";
import { takeSyncLease } from "./sync-lease";
import { syncNow } from "./sync-now";

const june = (day) => `2026-06-${String(day).padStart(2, "0")}`;
const firstPages = (...days) => days.map((day) => `${june(day)} 0`);
const TODAY = june(15);
const failing = (cause, more) => () => ({ outcome: "failed", cause, message: "No.", ...more });
const onePerPage = (date, ...ids) => ids.map((id) => ({ sales: [saleOn(date, id)] }));

test("it is off until an admin switches it on, which is audited", async () => {
  const { t, asAdmin, switchOn, takeAsked } = await listingDesk();
  await t.worker.drain();
  const byFinance = { ...asAdmin, actor: t.users.finance };
  await expect(setSync(t.desk, { ...byFinance, on: true })).rejects.toMatchObject({ code: "forbidden" });
  await expect(syncNow(t.desk, byFinance)).rejects.toMatchObject({ code: "forbidden" });
  await expect(syncNow(t.desk, asAdmin)).rejects.toThrow("Sync is off");
  for (const days of [0, 731, 1.5]) await expect(switchOn(days)).rejects.toThrow(/^days/);

  await switchOn(3);
  await switchOn(3);
  await setSync(t.desk, { ...asAdmin, on: false });
  await t.pass(HOUR_MS);
  expect(takeAsked()).toEqual([]);
  const events = await t.desk.db.read.auditEvent.findMany({
    where: { type: { startsWith: "account.sync" } },
    orderBy: { seq: "asc" },
  });
  expect(events.map(({ type }) => type)).toEqual(["account.sync_on", "account.sync_off"]);
});

test("it reads the newest day first, recent days often, and old days once", async () => {
  const { t, pages, switchOn, takeAsked, status, references } = await listingDesk({ listsReturns: true });
  const refund = { saleId: "old", key: "1", type: "refund", providerRefundId: null, at: null };
  pages.set(june(10), onePerPage(june(10), "old"));
  pages.set(TODAY, [{ returns: [{ ...refund, amount: 30_00n, currency: "TRY" }] }]);
  await switchOn(6);
  await t.worker.drain();
  expect(takeAsked()).toEqual([...firstPages(15, 14), "returns 0", ...firstPages(13, 12, 11, 10)]);
  expect((await status()).progress).toEqual({ days: 6, daysRead: 6, freshAt: new Date(NOW) });
  const { id } = await t.desk.db.read.payment.findFirst({ where: { reference: "old" } });
  expect(await t.payment(id)).toMatchObject({ refunded: 30_00, refundable: 70_00 });

  pages.set(june(14), onePerPage(june(14), "late"));
  await t.pass(SYNC_EVERY_MS - 1);
  expect(takeAsked()).toEqual([]);
  await t.pass(1);
  expect(takeAsked()).toEqual(firstPages(15, 14));
  expect(await references()).toEqual(["late", "old"]);
  await t.pass(HOUR_MS);
  expect(takeAsked()).toEqual([...firstPages(15, 14), "returns 0", ...firstPages(13, 12)]);
  expect((await t.payment(id)).refunded).toBe(30_00);
});

test("after an outage it reads every missed day, and the days that were not over", async () => {
  const { t, switchOn, takeAsked } = await listingDesk();
  await switchOn(1);
  await t.worker.drain();
  takeAsked();
  await t.pass(6 * DAY_MS);
  expect(takeAsked()).toEqual(firstPages(21, 20, 19, 18, 17, 16, 15));
});

test("a long backfill makes way for today, and goes on where it was", async () => {
  const { t, pages, hooks, switchOn, takeAsked } = await listingDesk();
  pages.set(june(13), onePerPage(june(13), "a", "b"));
  hooks.set(`${june(13)} 0`, () => void t.clock.advance(SYNC_EVERY_MS));
  await switchOn(4);
  await t.worker.drain();
  expect(takeAsked()).toEqual([...firstPages(15, 14, 13, 15, 14), `${june(13)} 1`, `${june(12)} 0`]);
});

test("a failed page leaves its day unread, holds up no other day, and is tried again ever later", async () => {
  const { t, pages, hooks, switchOn, takeAsked, status, references } = await listingDesk();
  pages.set(june(13), onePerPage(june(13), "a", "b"));
  hooks.set(`${june(13)} 1`, failing("provider_error"));
  await switchOn(4);
  await t.worker.drain();
  takeAsked();
  expect(await status()).toMatchObject({
    progress: { days: 4, daysRead: 3 },
    failure: { cause: "provider_error", message: "No.", isOver: false },
    retryAt: addMs(t.clock.now(), 5 * SECOND_MS),
  });
  await t.pass(5 * SECOND_MS);
  await t.pass(14 * SECOND_MS);
  expect(takeAsked()).toEqual([`${june(13)} 1`]);

  hooks.clear();
  await t.pass(SECOND_MS);
  expect(takeAsked()).toEqual([`${june(13)} 0`, `${june(13)} 1`]);
  expect(await status()).toMatchObject({ progress: { daysRead: 4 }, failure: { isOver: true } });
  expect(await references()).toEqual(["a", "b"]);
});

test("days that always fail do not keep older ones from being read", async () => {
  const { t, hooks, switchOn, status } = await listingDesk();
  for (const page of firstPages(13, 12, 11)) hooks.set(page, failing("unreadable"));
  await switchOn(7);
  await t.worker.drain();
  await t.pass(5 * SECOND_MS);
  expect((await status()).progress).toMatchObject({ days: 7, daysRead: 4 });
});

test("Retry-After holds against the worker, the button and the command", async () => {
  const { t, asAdmin, hooks, switchOn, takeAsked, once } = await listingDesk();
  hooks.set(`${TODAY} 0`, failing("rate_limit", { retryAfterMs: 10 * MINUTE_MS }));
  await switchOn(2);
  await t.worker.drain();
  hooks.clear();
  await syncNow(t.desk, asAdmin);
  expect(await once({ days: 1 })).toMatchObject({ complete: false, failures: [{ cause: "rate_limit" }] });
  await t.pass(10 * MINUTE_MS - 1);
  expect(takeAsked()).toEqual(firstPages(15));
  await t.pass(1);
  expect(takeAsked()).toEqual(firstPages(15, 14));
});

test("bad rows and refused sales are shown, hold up no other, and clear themselves", async () => {
  const { t, asAdmin, pages, switchOn, status, references } = await listingDesk();
  const day = june(10);
  const badRows = [{ saleId: "b", field: "paidPrice", mayBeReturn: false }];
  pages.set(day, [{ sales: [saleOn(day, "a", { currency: "ZZZ" }), saleOn(day, "c")], badRows }]);
  await switchOn(6);
  await t.worker.drain();
  await t.pass(HOUR_MS);
  expect(await references()).toEqual(["c"]);
  expect((await status()).problems).toMatchObject({
    count: 2,
    rows: [
      { date: day, saleId: "a", refusal: { code: "invalid_request" } },
      { date: day, saleId: "b", field: "paidPrice" },
    ],
  });

  pages.set(day, onePerPage(day, "a", "b", "c"));
  await syncNow(t.desk, asAdmin);
  await t.worker.drain();
  expect(await references()).toEqual(["a", "b", "c"]);
  expect((await status()).problems.count).toBe(0);
});

test("a sale whose write throws holds up no other, and bad rows are kept up to a limit", async () => {
  const { pages, once, status, references } = await listingDesk();
  const badRows = Array.from({ length: 150 }, () => ({ saleId: null, field: "id", mayBeReturn: false }));
  const broken = saleOn(TODAY, "a", { paidAt: undefined });
  pages.set(TODAY, [{ sales: [broken, saleOn(TODAY, "b")] }, { badRows }]);
  const report = await once({ days: 1 });
  expect(report).toMatchObject({ complete: false, daysRead: 1, newSales: 1, badRows: 151 });
  expect(report.problems.find(({ saleId }) => saleId === "a").refusal.code).toBe("internal_error");
  expect(await references()).toEqual(["b"]);
  expect((await status()).problems.count).toBe(MAX_PROBLEMS_PER_LIST);
});

test("one node works at a time, stops within a call, and another resumes at its page", async () => {
  const { t, jobs, pages, hang, switchOn, takeAsked, status, references } = await listingDesk();
  pages.set(TODAY, onePerPage(TODAY, "a", "b", "c"));
  const reached = hang(`${TODAY} 1`);
  await switchOn(1);
  const other = createWorker(t.desk, jobs);
  const draining = other.drain();
  await reached;
  await t.worker.drain();
  expect(takeAsked()).toEqual([`${TODAY} 0`, `${TODAY} 1`]);

  await other.stop();
  await draining;
  expect(await status()).toMatchObject({ failure: null, progress: { daysRead: 0 } });
  await t.worker.drain();
  expect(takeAsked()).toEqual([`${TODAY} 1`, `${TODAY} 2`]);
  expect(await references()).toEqual(["a", "b", "c"]);
});

test("a dead process's lease runs out, and its late write is refused", async () => {
  const { t, accountId, switchOn, takeAsked } = await listingDesk();
  await switchOn(1);
  const frozen = { ...t.desk, clock: { now: t.clock.now, setTimer: () => () => {} } };
  const lease = await takeSyncLease(frozen, { accountId, byCommand: false });
  await t.pass(LEASE_MS - 1);
  expect(takeAsked()).toEqual([]);
  await t.pass(1);
  expect(takeAsked()).toEqual(firstPages(15));
  await expect(lease.write(() => Promise.resolve())).rejects.toThrow();
});

test("the command takes over from the worker, but not from another command", async () => {
  const { t, pages, hooks, hang, once, switchOn, takeAsked } = await listingDesk();
  pages.set(TODAY, onePerPage(TODAY, "a", "b"));
  const reached = hang(`${TODAY} 1`);
  await switchOn(1);
  const draining = t.worker.drain();
  await reached;
  let second;
  hooks.set(`${TODAY} 1`, async () => void (second = await once({ days: 1 }).catch(({ code }) => code)));
  expect(await once({ days: 1 })).toMatchObject({ complete: true, newSales: 1 });
  expect(second).toBe("changed_meanwhile");

  t.clock.advance(LEASE_MS / 4);
  await draining;
  expect(takeAsked()).toEqual([`${TODAY} 0`, `${TODAY} 1`, `${TODAY} 1`]);
});

test("a page that was read with the old keys is dropped, and the chosen days are read anew", async () => {
  const { t, accountId, hooks, switchOn, takeAsked, references } = await listingDesk();
  hooks.set(`${june(10)} 0`, async () => {
    hooks.clear();
    const data = { settingsVersion: { increment: 1 } };
    await t.desk.db.write((tx) => tx.providerAccount.update({ where: { id: accountId }, data }));
    return { outcome: "read", sales: [saleOn(june(10), "theirs")], returns: [], badRows: [], next: null };
  });
  await switchOn(6);
  await t.worker.drain();
  const all = firstPages(15, 14, 13, 12, 11, 10);
  expect(takeAsked()).toEqual([...all, ...all]);
  expect(await references()).toEqual([]);
});

test("it goes on while the account is paused, and after a restore", async () => {
  const { t, asAdmin, pages, switchOn, references } = await listingDesk();
  pages.set(TODAY, onePerPage(TODAY, "a"));
  await pauseAccount(t.desk, asAdmin);
  await t.desk.db.write((tx) => pauseAsCopy(tx, { now: t.clock.now(), why: "restored" }));
  await switchOn(1);
  await t.worker.drain();
  expect(await references()).toEqual(["a"]);
});

test("of several partners one is chosen, and nothing is read for one that has left", async () => {
  const { t, accountId, pages, switchOn, status, takeAsked } = await listingDesk();
  const { partner } = await t.addPartner({ accountId });
  const stranger = (await t.addPartner({ sandbox: false })).partner;
  await expect(switchOn(1)).rejects.toThrow("Choose the partner");
  await expect(switchOn(1, stranger.id)).rejects.toThrow("does not use the account");
  pages.set(TODAY, onePerPage(TODAY, "a"));
  await switchOn(1, partner.id);
  await t.worker.drain();
  expect(await t.desk.db.read.payment.findMany()).toMatchObject([{ partnerId: partner.id }]);

  const data = { id: stranger.id, name: "Other", connector: "sandbox", test: true, sealedSettings: "" };
  await t.desk.db.write((tx) => tx.providerAccount.create({ data: { ...data, createdAt: t.clock.now() } }));
  const moved = { partnerId: partner.id, defaultAccountId: data.id, otherAccountIds: [] };
  await setPartnerAccounts(t.desk, { actor: t.users.admin, ...moved });
  takeAsked();
  await t.pass(SYNC_EVERY_MS);
  expect(takeAsked()).toEqual([]);
  expect((await status()).failure.cause).toBe("partner");
});

test("after the clock has gone back, it neither waits nor trusts what it read in the future", async () => {
  const { t, pages, switchOn, references, status } = await listingDesk();
  await switchOn(1);
  await t.pass(10 * DAY_MS);
  t.clock.set(NOW);
  pages.set(TODAY, onePerPage(TODAY, "a"));
  pages.set(june(16), onePerPage(june(16), "b"));
  await t.worker.drain();
  expect(await references()).toEqual(["a"]);
  await t.pass(DAY_MS);
  expect(await references()).toEqual(["a", "b"]);
  expect((await status()).sync.stale).toBe(false);
});

test.each([
  ["stands still", ({ t }) => t.clock.advance(HOUR_MS)],
  ["keeps failing on one day", ({ t }) => t.pass(HOUR_MS)],
])("a sync that %s for an hour calls a person until it recovers", async (_, wait) => {
  const listing = await listingDesk();
  const { t, hooks, switchOn } = listing;
  const alarms = async () => {
    const { staleSyncs, counts } = await attention.list.run(t.desk, {
      actor: t.users.finance,
      mode: "test",
      input: { view: "all", limit: 9 },
    });
    const metrics = await (await readMetrics(t.desk)).metrics();
    return [staleSyncs.length, counts.all, Number(/^refund_desk_stale_syncs (\d)/m.exec(metrics)[1])];
  };
  hooks.set(`${june(13)} 0`, failing("unreadable"));
  await switchOn(3);
  await t.worker.drain();
  expect(await alarms()).toEqual([0, 0, 0]);
  await wait(listing);
  expect(await alarms()).toEqual([1, 1, 1]);
  hooks.clear();
  await t.pass(SYNC_EVERY_MS);
  expect(await alarms()).toEqual([0, 0, 0]);
});

test("an account whose provider lists nothing is never called, and never stale", async () => {
  const { t, account, provider } = await connectedDesk("paytalya");
  await setSync(t.desk, { actor: t.users.admin, accountId: account.id, on: true });
  await t.pass(DAY_MS);
  expect(provider.requests).toEqual([]);
  expect(await listStaleSyncs(t.desk.db.read, t.clock.now())).toEqual([]);
});
