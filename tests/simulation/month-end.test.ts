import { expect, test } from "vitest";
import { newId } from "@/lib/base/text/new-id";
import { checkMonthEnd } from "./month-end";
import { simulate } from "./simulate";

test(
  "month-end holds over a simulation, and its check finds figures that are wrong",
  { timeout: 120_000 },
  async () => {
    const claims = new Set<string>();
    await simulate({
      operations: 400,
      seed: "month-end",
      async inspect({ desk: { db } }) {
        expect(await checkMonthEnd(db, "other cuts")).toEqual([]);
        const findFaults = async (database = db) => {
          for (const fault of await checkMonthEnd(database, "1")) claims.add(fault.split(":")[0]);
        };

        // A debt's ledger that disagrees with its refund and with the audit log.
        const failed = await db.read.refund.findFirstOrThrow({ where: { debt: { not: null } } });
        const entry = {
          id: newId(),
          refundId: failed.id,
          kind: "closed",
          amount: -1n,
          at: failed.settledAt!,
        } as const;
        await db.write((tx) => tx.debtEntry.create({ data: entry }));
        await findFaults();
        await db.write((tx) => tx.debtEntry.create({ data: { ...entry, id: newId(), amount: 1n } }));
        expect([...claims]).toContain("The independent count");

        // Sums that come out a kuruş too high, each time by one more.
        let drift = 0n;
        const groupBy = async (query) =>
          (await db.read.refund.groupBy(query)).map((row) => ({
            ...row,
            _sum: { ...row._sum, amount: row._sum.amount + (drift += 1n) },
          }));
        const refund = new Proxy(db.read.refund, {
          get: (model, key) => (key === "groupBy" ? groupBy : model[key]),
        });
        const read = new Proxy({}, { get: (_, key) => (key === "refund" ? refund : db.read[key]) });
        await findFaults({ read, snapshot: (work) => db.snapshot(work) } as typeof db);

        // A status that was changed without its time.
        const paid = await db.read.refund.findFirstOrThrow({ where: { status: "succeeded" } });
        const setTime = (settledAt) =>
          db.write((tx) => tx.refund.update({ where: { id: paid.id }, data: { settledAt } }));
        await setTime(null);
        await findFaults();
        await setTime(paid.settledAt);
      },
    });
    expect([...claims]).toEqual(
      expect.arrayContaining([
        "The carry-over",
        "The independent count",
        "The payments' balances",
        "The rows",
      ]),
    );
  },
);
