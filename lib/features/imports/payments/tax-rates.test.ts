import { expect, test } from "vitest";
import { importLines, paymentNamed } from "@/tests/support/import-file";
import { line } from "@/tests/support/payment-life";
import { testDesk } from "@/tests/support/test-desk";

const HEAD = "Referans;Tutar (TL);Ödeme Tarihi";
const sale = (reference, ...cells) => [reference, "120,00", "2026-06-14 12:00", ...cells].join(";");
const ratesOf = async (t, reference) =>
  (await paymentNamed(t, reference)).items.map(({ taxRate }) => taxRate);

test("a rate is read as people write it, and one that may be a fraction is refused", async () => {
  const t = await testDesk();
  const cells = ["%20", "20,00", "8.5 %", "KDV %10", "0", "%0,5", "", "0,2", "120", "Muaf"];
  const file = await importLines(t, [
    `${HEAD};KDV Oranı (%)`,
    ...cells.map((cell, n) => sale(`S${n}`, cell)),
  ]);
  const rates = await Promise.all([0, 1, 2, 3, 4, 5, 6].map((n) => ratesOf(t, `S${n}`)));
  expect(rates).toEqual([[20], [20], [8.5], [10], [0], [0.5], []]);
  const causes = (await file.rows()).flatMap(({ problem }) => problem?.data.cause ?? []);
  expect(causes).toEqual(["rate_as_fraction", "not_a_rate", "not_a_rate"]);
});

test("a later file adds a missing rate, conflicts with another, and removes none", async () => {
  const t = await testDesk();
  async function outcomeOf(rate) {
    const file = await importLines(t, [
      `${HEAD};Kalem adı;Kalem tutarı;KDV Oranı`,
      sale("S", "Kupa", "120,00", rate),
    ]);
    return (await file.rows())[0].outcome;
  }
  await outcomeOf("");
  await t.request({ payment: "S", amount: 60_00 });
  expect([await outcomeOf("20"), await outcomeOf("10"), await outcomeOf("")]).toEqual([
    "updated",
    "failed",
    "known",
  ]);
  expect((await paymentNamed(t, "S")).refunds).toMatchObject([{ taxes: [{ taxRate: 20, tax: 10_00 }] }]);
});

test("a sale's one rate is no conflict with the items that are recorded", async () => {
  const t = await testDesk();
  await t.addPayment({ reference: "S", amount: 120_00, items: [line("A", 60_00), line("B", 60_00)] });
  const file = await importLines(t, [`${HEAD};KDV Oranı`, sale("S", "20")]);
  expect(await file.rows()).toMatchObject([{ outcome: "known" }]);
});
