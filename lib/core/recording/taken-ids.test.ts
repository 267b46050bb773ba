import { expect, test } from "vitest";
import { lifeOf } from "@/tests/support/payment-life";
import { testDesk } from "@/tests/support/test-desk";

const itemsWith = (providerReference) => [{ name: "Sample", quantity: 1, amount: 100_00, providerReference }];
const REFUSED = { code: "item_reference_conflict", data: { reference: "TX1" } };

async function twoPartners() {
  const t = await testDesk();
  const other = await t.addPartner({ accountId: t.partner.partner.defaultAccountId });
  return { t, other, sale: () => t.addPayment({ amount: 60_000_00, items: itemsWith("TX1") }) };
}

test("a provider's item id belongs to one payment of its account, whichever partner records or corrects it", async () => {
  const { t, other, sale } = await twoPartners();
  await sale();

  await expect(t.addPayment({ partner: other, items: itemsWith("TX1") })).rejects.toMatchObject(REFUSED);
  const own = lifeOf(t, (await t.addPayment({ partner: other, items: itemsWith("TX2") })).id);
  await expect(own.correct({ items: itemsWith("TX1") }, other.actor)).rejects.toMatchObject(REFUSED);
  expect(await t.addPayment({ partner: await t.addPartner(), items: itemsWith("TX1") })).toMatchObject({
    hold: null,
  });
});

test("of two partners that record one item's id at once, one is refused", async () => {
  const { t, other, sale } = await twoPartners();
  const outcomes = await Promise.allSettled([
    sale(),
    t.addPayment({ partner: other, items: itemsWith("TX1") }),
  ]);

  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
});

test("a retired payment lets go of its items' ids", async () => {
  const { t, other, sale } = await twoPartners();
  await lifeOf(t, (await sale()).id).retire();
  await t.addPayment({ partner: other, items: itemsWith("TX1") });

  await expect(sale()).rejects.toMatchObject(REFUSED);
});
