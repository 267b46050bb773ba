import fc from "fast-check";
import { expect, test } from "vitest";
import { dateIn } from "@/lib/base/calendar/business-day";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { testDesk } from "@/tests/support/test-desk";
import { listRefunds, refundFilterSchema } from "./list-refunds";

test("any mix of filters and any order give the rows that a plain reading gives, page after page", async () => {
  const t = await testDesk();
  const live = await t.addPartner({ sandbox: false });
  for (let index = 0; index < 12; index += 1) {
    const partner = index % 4 === 0 ? live : t.partner;
    const { id: payment } = await t.addPayment({ partner, currency: index % 5 === 0 ? "USD" : "TRY" });
    const actor = index % 3 === 0 ? t.users.support : partner.actor;
    await t.request({ payment, actor, amount: 1 + (index % 4), reason: index % 2 ? "fraud" : null });
    await t.worker.drain();
    t.clock.advance(2 * DAY_MS);
  }
  const all = await t.desk.db.read.refund.findMany();
  const actor = t.users.support;
  const dates = fc.constantFrom("2026-06-01", "2026-06-19", "2026-06-25", "2026-08-01");
  const fields = {
    status: fc.constantFrom("succeeded", "awaiting_approval"),
    source: fc.constantFrom("api", "dashboard"),
    reason: fc.constant("fraud"),
    currency: fc.constantFrom("TRY", "USD"),
    sandbox: fc.boolean(),
    mine: fc.constant(true),
    late: fc.constant(true),
    from: dates,
    to: dates,
  };
  const filters = fc.subarray(Object.entries(fields), { maxLength: 3 }).chain((some) =>
    fc.record({
      ...Object.fromEntries(some),
      dateOf: fc.constantFrom("createdAt", "settledAt"),
      sort: fc.constantFrom("number", "amount", "dueAt"),
      direction: fc.constantFrom("asc", "desc"),
    }),
  );

  function matches(refund, { mine, late, from, to, dateOf, ...filter }) {
    const date = refund[dateOf] && dateIn(refund[dateOf], "Europe/Istanbul");
    return (
      ["status", "source", "reason", "currency", "sandbox"].every(
        (name) => !(name in filter) || refund[name] === filter[name],
      ) &&
      (!mine || refund.requestedById === actor.id) &&
      (!late || (!refund.settledAt && refund.dueAt < t.clock.now())) &&
      (!(from || to) || (date && date >= (from ?? "") && date <= (to ?? "9")))
    );
  }

  await fc.assert(
    fc.asyncProperty(filters, async (filter) => {
      const numbers = [];
      let cursor;
      do {
        const page = await listRefunds(t.desk, {
          actor,
          filter: refundFilterSchema.parse({ ...filter, cursor, limit: 5 }),
        });
        numbers.push(...page.data.map(({ number }) => number));
        cursor = page.nextCursor;
      } while (cursor);
      const ascending = all
        .filter((refund) => matches(refund, filter))
        .sort((a, b) => Number(a[filter.sort]) - Number(b[filter.sort]) || a.number - b.number)
        .map(({ number }) => number);
      expect(numbers).toEqual(filter.direction === "asc" ? ascending : ascending.reverse());
    }),
  );
});
