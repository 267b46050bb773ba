import { expect, test } from "vitest";
import { addMs, DAY_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { testDesk } from "@/tests/support/test-desk";
import { awaitFreeTurn, LEFT_FOR_REFUNDS_MS } from "./await-turn";

/** An account with one call a second. `turn` gives how long a fetch waited; `meanwhile` runs before each of its rests. */
async function limitedDesk() {
  const t = await testDesk();
  const id = t.partner.partner.defaultAccountId;
  await t.desk.db.write((tx) => tx.providerAccount.update({ where: { id }, data: { callsPerMinute: 60 } }));
  async function turn(meanwhile = async () => {}, stopping) {
    const start = t.clock.now();
    const setTimer = (ms, wake) => {
      void meanwhile().then(() => (t.clock.advance(ms), wake()));
      return () => {};
    };
    await awaitFreeTurn({ ...t.desk, clock: { now: t.clock.now, setTimer } }, id, stopping);
    return t.clock.now() - start;
  }
  const nextCallAt = async () =>
    (await t.desk.db.read.providerAccount.findUnique({ where: { id } })).nextCallAt;
  return { t, turn, nextCallAt };
}

test("fetches keep to the call limit, and never book a turn ahead", async () => {
  const { t, turn, nextCallAt } = await limitedDesk();
  expect([await turn(), await turn(), await turn()]).toEqual([0, SECOND_MS, SECOND_MS]);
  expect(await nextCallAt()).toEqual(addMs(t.clock.now(), SECOND_MS));
});

test("due refunds take the free turns first", async () => {
  const { t, turn } = await limitedDesk();
  await turn();
  const ask = async () => t.request({ payment: (await t.addPayment()).id, amount: 10_00 });
  const refunds = [await ask(), await ask(), await ask()];
  expect(await turn(() => t.worker.drain())).toBe(4 * SECOND_MS);
  for (const { id } of refunds) expect((await t.refund(id)).status).toBe("succeeded");
});

test("a refund that no worker takes only slows a fetch down", async () => {
  const { t, turn } = await limitedDesk();
  await t.request({ payment: (await t.addPayment()).id, amount: 10_00 });
  expect(await turn()).toBe(LEFT_FOR_REFUNDS_MS);
});

test("a fetch that is stopped while it waits takes no turn", async () => {
  const { turn, nextCallAt } = await limitedDesk();
  await turn();
  const [before, stopping] = [await nextCallAt(), new AbortController()];
  await turn(async () => stopping.abort(), stopping.signal);
  expect(await nextCallAt()).toEqual(before);
});

test("a turn that was taken before the clock went back holds up no fetch", async () => {
  const { t, turn } = await limitedDesk();
  await turn();
  t.clock.advance(-DAY_MS);
  expect([await turn(), await turn()]).toEqual([0, SECOND_MS]);
});
