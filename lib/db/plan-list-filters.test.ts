import fc from "fast-check";
import { expect, test } from "vitest";
import { paymentInputSchema } from "@/lib/core/payments/payment-input";
import { recordPayments } from "@/lib/core/recording/record-payments";
import { listPayments, paymentFilterSchema } from "@/lib/features/payment-views/list-payments";
import { runWrite } from "@/lib/platform/context/write-context";
import { testDesk } from "@/tests/support/test-desk";

/** Enough for filters that are common, rare, and common alone but rare together. */
const COMMON = 5200;

test("any filters and search list what a plain reading of all payments gives", async () => {
  const t = await testDesk();
  const partners = [t.partner.actor, (await t.addPartner({ sandbox: false })).actor];
  for (const [side, actor] of partners.entries()) {
    const inputs = Array.from({ length: COMMON + 50 }, (_, n) =>
      paymentInputSchema.parse({
        reference: `P-${n}`,
        amount: 1 + ((n * 7919) % 1000),
        currency: ["TRY", "EUR"][n < COMMON ? side : 1 - side],
        status: n % 100 === 0 ? "pending" : "captured",
        paidAt: `2026-06-0${1 + (n % 9)}T10:00:00Z`,
      }),
    );
    await runWrite(t.desk, actor, (ctx) => recordPayments(ctx, { partnerId: actor.id, inputs }));
  }
  const all = await t.desk.db.read.payment.findMany();
  const filters = fc.record(
    {
      partnerId: fc.constantFrom(...partners.map(({ id }) => id)),
      providerAccountId: fc.constantFrom(all[0].providerAccountId, all.at(-1).providerAccountId),
      currency: fc.constantFrom("TRY", "EUR", "USD"),
      status: fc.constantFrom("captured", "pending"),
      sandbox: fc.boolean(),
      q: fc.constantFrom("P-", "P-1", "P-519"),
      from: fc.constantFrom("2026-06-02", "2026-06-09"),
      sort: fc.constantFrom("paidAt", "amount"),
    },
    { requiredKeys: ["sort"], noNullPrototype: true },
  );
  await fc.assert(
    fc.asyncProperty(filters, async (given) => {
      const { sort, from = "2026", q = "", ...equal } = given;
      const expected = all
        .filter((payment) => Object.entries(equal).every(([field, value]) => payment[field] === value))
        .filter(({ paidAt, reference }) => paidAt >= new Date(from) && reference.startsWith(q))
        .sort((a, b) => Number(b[sort] - a[sort]) || b.seq - a.seq);
      const { data } = await listPayments(t.desk, {
        actor: t.users.viewer,
        filter: paymentFilterSchema.parse(given),
      });
      expect(data.map(({ seq }) => seq)).toEqual(expected.slice(0, 50).map(({ seq }) => seq));
    }),
    { numRuns: 200 },
  );
});
