import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { paymentInputSchema } from "@/lib/core/payments/payment-input";
import { recordPayments } from "@/lib/core/recording/record-payments";
import { MAX_LISTED_MATCHES } from "@/lib/db/database";
import { recordOutsideRefund } from "@/lib/features/attention/record-by-hand";
import { listPayments, paymentFilterSchema } from "@/lib/features/payment-views/list-payments";
import { listRefunds, refundFilterSchema } from "@/lib/features/refund-views/list-refunds";
import { runWrite } from "@/lib/platform/context/write-context";
import { openTestDesk, YESTERDAY } from "@/tests/support/open-test-desk";
import { searchDesk } from "./search-desk";

let app, ismail, refund;

async function payments(q, { actor = app.users.viewer, ...filter } = {}) {
  const page = await listPayments(app.desk, { actor, filter: paymentFilterSchema.parse({ q, ...filter }) });
  return page.data.map(({ reference }) => reference);
}

async function refunds(q) {
  const page = await listRefunds(app.desk, {
    actor: app.users.viewer,
    filter: refundFilterSchema.parse({ q }),
  });
  return page.data.map(({ number }) => number);
}

const palette = (q) => searchDesk(app.desk, { actor: app.users.viewer, q });

beforeAll(async () => {
  app = await openTestDesk();
  ismail = await app.addPayment({
    reference: "alpha",
    orderId: "INV-1",
    providerReference: "PSP_77",
    amount: 2_614_50,
    lastFour: "9876",
    customer: { name: "İSMAİL IŞIK", email: "Buyer@example.com" },
    items: [{ reference: "SKU-RED", name: "Mug", quantity: 1, amount: 2_614_50 }],
  });
  await app.addPayment({ reference: "beta", orderId: "7", amount: 79_00, customer: { name: "Çağla Öz" } });
  await app.addPayment({ reference: "yen", orderId: "banana", currency: "JPY", amount: 9899 });
  await app.addPayment({ reference: "dinar", currency: "KWD", amount: 1234 });
  refund = await recordOutsideRefund(app.desk, {
    actor: app.users.finance,
    key: "first",
    payment: ismail.id,
    amount: 6_95,
    bankReference: "BNK-550",
    evidence: "Seen in the provider's panel",
  });
});
afterAll(() => app.close());

test.each([
  ...["ismail", "ışık", "isik", "inv-1", "İSMAİL", "ISMAIL", "Işık ismail", "  sma  ", "#INV-1"],
  ...["buyer@EXAMPLE.com", "psp_77", "sku-red", "9876", "**** 9876", "454360******9876"],
  ...["R-10001", "r10001", "10001", "BNK-550", "bnk-550"],
])("%s finds the payment and its refund, in the lists and the palette", async (q) => {
  expect(await payments(q)).toEqual(["alpha"]);
  expect(await refunds(q)).toEqual([10001]);
  expect(await palette(q)).toMatchObject({
    payments: { rows: [{ reference: "alpha" }], more: false },
    refunds: { rows: [{ number: 10001 }], more: false },
  });
});

test("either id finds both", async () => {
  for (const id of [ismail.id, refund.id.toUpperCase()]) {
    expect([await payments(id), await refunds(id)]).toEqual([["alpha"], [10001]]);
  }
});

test.each([
  ["2.614,50", ["alpha"]],
  ["2,614.50", ["alpha"]],
  ["2614,5 TL", ["alpha"]],
  ["₺ 79", ["beta"]],
  ["$79", []],
  ["9899", ["yen"]],
  ["98,99", []],
  ["1.234", ["dinar"]],
  ["öz", ["beta"]],
  ["CAGLA OZ", ["beta"]],
  ["7", ["beta"]],
  ["z", []],
  ["ismail öz", []],
  // Each run of three characters is there, but not the word.
  ["bananana", []],
  ["banana", ["yen"]],
  ...["%", "%%%", "___", '"', 'a" OR "b', "\\", "*"].map((q) => [q, []]),
  ["ismail\u0000\ud800", ["alpha"]],
])("%j finds %j", async (q, found) => {
  expect(await payments(q)).toEqual(found);
});

test("a refund is found by its own amount", async () => {
  expect([await refunds("6,95"), await refunds("2.614,50")]).toEqual([[10001], []]);
});

test("the palette puts a refund first only when the text names it", async () => {
  expect([(await palette("R-10001")).refundsFirst, (await palette("ismail")).refundsFirst]).toEqual([
    true,
    false,
  ]);
});

test("a partner finds nothing of another's", async () => {
  const { actor } = await app.addPartner();
  for (const q of ["ismail", ismail.id, "R-10001", "2.614,50"])
    expect(await payments(q, { actor })).toEqual([]);
});

describe("with more matches than are listed", () => {
  const count = MAX_LISTED_MATCHES + 100;

  beforeAll(async () => {
    const inputs = Array.from({ length: count }, (_, n) =>
      paymentInputSchema.parse({
        reference: `bulk-${n}`,
        orderId: `INV-1250${n}`,
        amount: 99_90,
        currency: "TRY",
        // Recorded newest first, so that the order of recording is not the order of the list.
        paidAt: new Date(Date.parse(YESTERDAY) + (count - n) * 1000).toISOString(),
      }),
    );
    const { actor } = app.partner;
    for (let start = 0; start < count; start += 500) {
      const slice = inputs.slice(start, start + 500);
      await runWrite(app.desk, actor, (ctx) => recordPayments(ctx, { partnerId: actor.id, inputs: slice }));
    }
    await app.addPayment({ reference: "round", amount: 250_00 });
    await app.request({ payment: `bulk-${count - 1}`, amount: 1_00 });
  }, 60_000);

  test("the first and the last are found, by word and by amount", async () => {
    for (const q of ["bulk", "99,90"]) {
      expect(await payments(q, { limit: 2 })).toEqual(["bulk-0", "bulk-1"]);
      expect(await payments(q, { limit: 1, direction: "asc" })).toEqual([`bulk-${count - 1}`]);
    }
    expect([await refunds("bulk"), await refunds("inv")]).toEqual([[10002], [10002, 10001]]);
  });

  test("over a thousand listed matches keep the list's order", async () => {
    expect(await payments("bulk-1", { limit: 3 })).toEqual(["bulk-1", "bulk-10", "bulk-11"]);
  });

  test("an exact match leads the palette", async () => {
    const { rows, more } = (await palette("inv-1")).payments;
    expect([rows.map(({ reference }) => reference), more]).toEqual([
      ["alpha", "bulk-0", "bulk-1", "bulk-2", "bulk-3"],
      true,
    ]);
  });

  test("an amount is not buried under references that hold its digits", async () => {
    expect(await payments("250")).toEqual(["round"]);
  });
});
