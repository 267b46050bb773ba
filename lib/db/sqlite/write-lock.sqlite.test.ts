import BetterSqlite3 from "better-sqlite3";
import { expect, onTestFinished, test, vi } from "vitest";
import { sqliteFileIn } from "@/lib/db/open/open-database";
import { testPlace } from "@/tests/support/test-desk";
import { WriteLock } from "./write-lock";

async function setUp() {
  const file = sqliteFileIn((await testPlace()).DATA_DIR);
  const [ours, theirs] = [new BetterSqlite3(file), new BetterSqlite3(file, { timeout: 0 })];
  ours.exec("PRAGMA journal_mode = WAL; CREATE TABLE turns (who)");
  const clock = { ms: 0 };
  const now = vi.spyOn(performance, "now").mockImplementation(() => clock.ms);
  onTestFinished(() => [now.mockRestore(), ours.close(), theirs.close()]);
  const lock = new WriteLock(ours);
  async function hold(ms) {
    await lock.take();
    clock.ms += ms;
    ours.exec("INSERT INTO turns VALUES ('ours'); COMMIT");
    lock.released();
  }
  const writeTheirs = () => theirs.exec("INSERT INTO turns VALUES ('theirs')");
  return { lock, hold, writeTheirs, turns: () => theirs.prepare("SELECT who FROM turns").pluck().all() };
}

test("after a long write, another process gets the lock before the next one", async () => {
  const { lock, hold, writeTheirs, turns } = await setUp();
  await hold(500);
  expect(lock.isShared).toBe(false);
  const next = hold(500);
  writeTheirs();
  await next;
  expect([turns(), lock.isShared]).toEqual([["ours", "theirs", "ours"], true]);
});

test("after a short write, the next begins at once", async () => {
  const { hold, writeTheirs } = await setUp();
  await hold(5);
  const next = hold(5);
  expect(writeTheirs).toThrow("database is locked");
  await next;
});
