import { expect, test } from "vitest";
import { maskCardNumbers } from "@/lib/base/text/card-number";
import { addReason } from "@/lib/features/business/add-reason";
import { createPartner } from "@/lib/features/partners/create-partner";
import { inviteUser } from "@/lib/features/users/invite-user";
import { YESTERDAY } from "@/tests/support/open-test-desk";
import { lifeOf, line } from "@/tests/support/payment-life";
import { outcomesOf, processFile } from "@/tests/support/process-file";
import { allRows } from "@/tests/support/released-database";
import { testDesk } from "@/tests/support/test-desk";

const CARD = "4111111111111111";
const MASKED = "411111******1111";

async function tablesWithCard({ environment }) {
  const holds = (row) => Object.values(row).some((value) => String(value).includes(CARD));
  return Object.entries(await allRows(environment)).flatMap(([name, rows]) => (rows.some(holds) ? name : []));
}

const SALE = {
  reference: "S-1",
  customer: { id: CARD, email: `${CARD}@example.com` },
  card: { scheme: CARD, type: CARD },
  items: [{ ...line("A", 100_00), name: `Top-up ${CARD}` }],
};

test("a card number is masked in a payment's words, when it is recorded and when it is corrected", async () => {
  const t = await testDesk();
  const payment = await t.addPayment(SALE);
  expect(payment).toMatchObject({ customer: { id: MASKED }, items: [{ name: `Top-up ${MASKED}` }] });
  expect((await t.addPayment(SALE)).id).toBe(payment.id);
  const items = [{ ...line("A", 100_00), name: `Gift ${CARD}` }];
  await lifeOf(t, payment.id).correct({ customer: { id: `c ${CARD}` }, items });
  expect(await tablesWithCard(t)).toEqual([]);
});

test("it is masked in an import's rows, good or failed, and in the file's name", async () => {
  const t = await testDesk();
  const lines = [
    "reference,amount,currency,paid_at,customer_id,item_name,item_amount",
    `S-1,100.00,TRY,${YESTERDAY},${CARD},Top-up ${CARD},100.00`,
    `S-2,much,TRY,${YESTERDAY},${CARD},Top-up ${CARD},100.00`,
    `S-3,100.00,TRY,${CARD},${CARD},Top-up,100.00`,
  ];
  const given = { kind: "payments", partnerId: t.partner.actor.id, fileName: `${CARD}.csv` };
  const outcomes = await outcomesOf(await processFile(t, lines.join("\n"), given));
  expect(outcomes.filter((outcome) => outcome === "done")).toHaveLength(1);
  expect(await tablesWithCard(t)).toEqual([]);
});

test("it is masked in the names that an admin gives", async () => {
  const t = await testDesk();
  const actor = t.users.admin;
  await inviteUser(t.desk, { actor, name: CARD, email: "new@example.com", role: "viewer" });
  await createPartner(t.desk, { actor, name: CARD, sandbox: true });
  await addReason(t.desk, { actor, code: "card", labelEn: CARD, labelTr: CARD });
  expect(await tablesWithCard(t)).toEqual([]);
});

test("references that look like a card number keep working", async () => {
  const t = await testDesk();
  const ids = { reference: CARD, providerReference: CARD };
  const fields = { ...ids, orderId: CARD, items: [{ ...line(CARD, 100_00), ...ids }] };
  expect(await t.addPayment(fields)).toMatchObject({ ...ids, orderId: CARD, items: [ids] });
  const refund = await t.request({ payment: CARD, items: [{ reference: CARD, quantity: 1 }] });
  expect(refund.amount).toBe(100_00n);
});

test("a payment that was stored with one is still repeated, and a correction removes it without logging it", async () => {
  const t = await testDesk();
  const sale = { reference: "S-1", customer: { id: CARD } };
  const { id } = await t.addPayment(sale);
  const data = { customerId: CARD, fingerprint: "of the full number" };
  await t.desk.db.write((tx) => tx.payment.updateMany({ where: { id }, data }));
  expect((await t.addPayment(sale)).id).toBe(id);
  expect(await lifeOf(t, id).correct({ customer: { id: CARD } })).toBe("corrected");
  expect(await tablesWithCard(t)).toEqual([]);
});

test.each([
  [`${CARD} 12 28`, `${MASKED} 12 28`],
  [`2 ${CARD}`, `2 ${MASKED}`],
  ["4111 1111 1111 1111 12/28", `${MASKED} 12/28`],
  ["TR33 4111 1111 1111 1111 0000 26", "TR33 4111 1111 1111 1111 0000 26"],
])("digits beside a card number do not hide it, and an IBAN is left whole: %s", (text, kept) => {
  expect(maskCardNumbers(text)).toBe(kept);
});
