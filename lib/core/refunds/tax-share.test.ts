import { expect, test } from "vitest";
import { fingerprintOf } from "@/lib/base/text/hash";
import { rejectRefund } from "@/lib/core/approvals/decide-refund";
import { confirmProposal } from "@/lib/features/attention/decide-proposal";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { apiClient } from "@/tests/support/call-api";
import { YESTERDAY } from "@/tests/support/open-test-desk";
import { lifeOf, line, paymentLife } from "@/tests/support/payment-life";
import { createRandom } from "@/tests/support/random";
import { serveRoutes } from "@/tests/support/serve-routes";
import { testDesk } from "@/tests/support/test-desk";

const taxed = (reference, amount, taxRate) => ({ ...line(reference, amount), taxRate });
const taxesOf = async (life) => (await life.read()).refunds.map(({ taxes }) => taxes.map(({ tax }) => tax));

test.each(["a", "b", "c"])(
  "the KDV of an item's refunds is the item's, and never drifts: seed %s",
  async (seed) => {
    const [t, random] = [await testDesk(), createRandom(seed)];
    const { finance, secondFinance, support } = t.users;
    for (let round = 0; round < 5; round += 1) {
      const items = [1, 2, 3].map((n) =>
        taxed(
          `${round}-${n}`,
          random.between(1, random.pick([20, 90_00])),
          random.pick([0, 1, 8.875, 10, 20, 100]),
        ),
      );
      const life = lifeOf(t, (await t.addPayment({ items, amount: random.between(50, 200_00) })).id);
      const where = { refund: { paymentId: life.id, status: "succeeded" } } as const;
      const seen = new Map();
      async function readPaid() {
        const lines = await t.desk.db.read.refundLine.findMany({ where });
        for (const { refundId, itemId, tax, amount } of lines) {
          expect(tax >= 0n && tax <= amount).toBe(true);
          expect(tax).toBe(seen.get(refundId + itemId) ?? tax);
          seen.set(refundId + itemId, tax);
        }
        return lines;
      }
      const waiting = [];
      const reject = (refundId) => rejectRefund(t.desk, { actor: finance, refundId, comment: "No" });
      for (let step = 0; step < 10; step += 1) {
        const { refundable, refunds } = await life.read();
        const paid = random.pick(refunds.filter(({ status }) => status === "succeeded"));
        const amount = random.between(1, Math.ceil(refundable / 3) || 1);
        const act = random.weighted({ pay: 4, ask: 3, reject: 2, fail: 1 });
        if (act === "reject" && waiting.length > 0) await reject(waiting.shift());
        else if (act === "fail" && paid) {
          await proposeResolution(t.desk, {
            actor: finance,
            refundId: paid.id,
            kind: "correction",
            evidence: "Returned",
          });
          const { id } = await t.desk.db.read.proposal.findFirstOrThrow({ where: { outcome: null } });
          await confirmProposal(t.desk, { actor: secondFinance, proposalId: id });
        } else if (refundable > 1 && act === "ask")
          waiting.push((await t.request({ actor: support, payment: life.id, amount })).id);
        else if (refundable > 1) await life.refund(amount);
        await readPaid();
      }
      for (const id of waiting) await reject(id);
      await life.refund({ full: true });

      const [payment, lines] = [await life.read(), await readPaid()];
      expect(payment.status).toBe("refunded");
      for (const { id, amount, taxRate } of payment.items) {
        const total = lines.reduce((sum, one) => sum + (one.itemId === id ? Number(one.tax) : 0), 0);
        expect(total).toBe(Math.round((amount * taxRate) / (100 + taxRate)));
      }
      for (const { amount, taxes } of payment.refunds)
        expect(taxes.reduce((sum, { net, tax }) => sum + net + tax, 0)).toBe(amount);
    }
  },
);

test("a missing or wrong rate is put right after refunds, also while one is open", async () => {
  const life = await paymentLife({ items: [line("A", 100_00)] });
  await life.refund(33_33);
  await life.refund(33_33);
  await life.t.request({ actor: life.t.users.support, payment: life.id, full: true });
  expect(await taxesOf(life)).toEqual([[], [], []]);
  await life.correct({ items: [taxed("A", 100_00, 0)] });
  expect(await taxesOf(life)).toEqual([[0], [0], [0]]);
  await life.correct({ items: [taxed("A", 100_00, 20)] });
  expect(await taxesOf(life)).toEqual([[5_56], [5_55], [5_56]]);
  expect((await life.timeline()).at(-1)).toMatchObject({
    changes: [{ field: "taxRates", from: [{ taxRate: 0 }], to: [{ name: "Sample A", taxRate: 20 }] }],
  });
  expect(await life.correct({ items: [line("A", 100_00)] })).toBe("unchanged");
  await life.correct({ items: [taxed("A", 100_00, null)] });
  expect(await taxesOf(life)).toEqual([[], [], []]);
  await life.expectVerified();
});

test("items that come after a refund give it its KDV, and another amount changes only the rounding", async () => {
  const life = await paymentLife();
  await life.refund(33_32);
  await life.correct({ items: [taxed("A", 100_00, 20)] });
  await life.refund(6);
  await life.correct({ amount: 90_00 });
  expect(await taxesOf(life)).toEqual([[5_55], [1]]);

  const small = lifeOf(life.t, (await life.t.addPayment({ items: [taxed("B", 100_00, 20)] })).id);
  for (const amount of [2, 2]) await small.refund(amount);
  expect(await taxesOf(small)).toEqual([[0], [0]]);
  await small.correct({ amount: 4 });
  expect(await taxesOf(small)).toEqual([[0], [1]]);
});

test("the API takes decimals in a rate and nowhere else, and a sale without one keeps its fingerprint", async () => {
  const t = await testDesk();
  const api = apiClient(await serveRoutes(t), t.partner.secret);
  const sale = { reference: "S", amount: 130_00, currency: "TRY", paidAt: YESTERDAY };
  const items = [taxed("A", 60_00, 8.875), line("B", 40_00)];
  const body = JSON.stringify({ ...sale, items, shipping: 30_00, shippingTaxRate: 20 });
  const post = (text) => api("POST /api/v1/payments", text);
  for (const rate of ["101", "-1", "8.8751", '"20"', "2e1"])
    expect((await post(body.replace("8.875", rate))).body).toMatchObject({
      errors: [{ field: "items.0.taxRate" }],
    });
  expect((await post(body.replace("13000", "13000.00"))).body).toMatchObject({
    errors: [{ field: "amount" }],
  });
  expect((await post(body)).body.items).toMatchObject([
    { taxRate: 8.875 },
    { taxRate: null },
    { taxRate: 20 },
  ]);
  expect((await post(body.replace("8.875", "8.8750"))).status).toBe(200);
  expect((await post(body.replace("8.875", "10"))).status).toBe(409);
  await t.request({ payment: "S", full: true });
  expect((await api("GET /api/v1/refunds")).body.data[0].taxes).toEqual([
    { taxRate: 8.875, amount: 60_00, net: 55_11, tax: 4_89 },
    { taxRate: 20, amount: 30_00, net: 25_00, tax: 5_00 },
  ]);

  await post({ ...sale, reference: "OLD", items: [taxed("C", 130_00, null)] });
  expect((await t.desk.db.read.payment.findFirstOrThrow({ where: { reference: "OLD" } })).fingerprint).toBe(
    fingerprintOf([
      [130_00n, "TRY", new Date(YESTERDAY), null, null],
      [1, null, null, null, null],
      [null, null, null, null],
      [["C", null, "Sample C", 1, 130_00n]],
    ]),
  );
});
