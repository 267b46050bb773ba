import { expect, test } from "vitest";
import { verify } from "@/lib/features/verify/verify";
import { outcomesOf, preview, processFile } from "@/tests/support/process-file";
import { refunded, resolve, statementOf } from "@/tests/support/statement-file";
import { testDesk } from "@/tests/support/test-desk";

const typed = (...lines) =>
  ["reference,type,amount,date,currency", ...lines.map((line) => `${line},TRY`)].join("\n");
const openCases = (t) => t.desk.db.read.paymentCase.findMany({ where: { outcome: null } });

test.each([
  [
    "Shopify",
    "Name,Kind,Gateway,Created At,Status,Amount,Currency",
    "PAY-1,sale,card,2026-06-14 12:00,success,100.00,TRY",
    "PAY-1,refund,card,2026-06-15 12:00,success,30.00,TRY",
  ],
  [
    "PayPal",
    "Date,Time,TimeZone,Type,Status,Currency,Gross,Transaction ID,Reference Txn ID",
    "14/06/2026,02:00:00,PDT,Payment Release,Completed,TRY,100.00,X1,T-1",
    "15/06/2026,02:00:00,PDT,Payment Refund,Completed,TRY,-30.00,X2,T-1",
  ],
  [
    "iyzico",
    "transactionDate,transactionType,paymentId,paidPrice,transactionCurrency",
    "2026-06-14 12:00:00,postauth,T-1,100.00000000,TRY",
    "2026-06-15 12:00:00,refund,T-1,30.00000000,TRY",
  ],
  [
    "Stripe",
    "id,Type,Source,Amount,Currency,Created (UTC)",
    "txn_1,stripe_fee,,-1.00,try,2026-06-14 09:00",
    "txn_2,refund,R-10001,-30.00,try,2026-06-15 09:00",
  ],
])("of %s's ledger only the refund is compared", async (_, ...lines) => {
  const t = await testDesk();
  await refunded(t, [30], { providerReference: "T-1" });

  expect(await outcomesOf(await preview(t, lines.join("\n"), statementOf(t)))).toEqual([
    "skipped",
    "matched",
  ]);
});

test("an unknown word of a statement is asked about, and its answer counts", async () => {
  const t = await testDesk();
  await refunded(t, [30]);
  const file = await preview(t, typed("PAY-1,Geri,30,2026-06-15"), statementOf(t));

  expect((await file.view()).layout.questions).toMatchObject([{ about: "types", key: "geri" }]);
  expect(await outcomesOf(await file.choose({ types: { geri: "refund" } }))).toEqual(["matched"]);
});

test("a chargeback is offered for recording, is no refund of ours, and matches afterwards", async () => {
  const t = await testDesk();
  const payment = await refunded(t, [30]);
  const content = typed("PAY-1,Ters İbraz,30,2026-06-15", "PAY-1,refund,30,2026-06-15");
  const [file, twin] = [
    await processFile(t, content, statementOf(t)),
    await processFile(t, content, statementOf(t)),
  ];
  expect(await file.rows()).toMatchObject([
    { actions: ["record_chargeback", "dismiss"] },
    { outcome: "matched" },
  ]);

  await resolve(t, file, 0, "record_chargeback");
  await resolve(t, twin, 0, "record_chargeback");

  expect(await t.payment(payment)).toMatchObject({ chargedBack: 30_00, refundable: 40_00 });
  expect(await outcomesOf(await preview(t, content, statementOf(t)))).toEqual(["matched", "matched"]);
});

test.each([
  [100, 100, 100_00n],
  [70, 50, 20_00n],
])("after %d were refunded, a line of %d opens an overpayment, once", async (ours, theirs, amount) => {
  const t = await testDesk();
  await refunded(t, [ours]);
  const content = typed(`PAY-1,refund,${ours},2026-06-15`, `PAY-1,refund,${theirs},2026-06-15`);
  const [file, twin] = [
    await processFile(t, content, statementOf(t)),
    await processFile(t, content, statementOf(t)),
  ];

  await resolve(t, file, 1, "record_outside");
  await expect(resolve(t, twin, 1, "record_outside")).rejects.toMatchObject({
    data: { cause: "outside_refund_meanwhile" },
  });

  expect(await openCases(t)).toMatchObject([{ kind: "overpaid", amount }]);
  expect(await outcomesOf(await preview(t, content, statementOf(t)))).toEqual(["matched", "matched"]);
  expect((await verify(t.desk.db)).differences).toEqual([]);
});
