import { buffer } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { FULL_SPEED } from "@/lib/base/spreadsheets/pace";
import { writeCsv } from "@/lib/base/spreadsheets/write-csv";
import { writeXlsx } from "@/lib/base/spreadsheets/write-xlsx";
import { templatesIn } from "@/lib/features/exports/templates";
import { headerOf } from "@/lib/features/i18n/describe-file-problem";
import { MESSAGES } from "@/lib/features/i18n/messages";
import { readTable } from "@/lib/features/imports/table/read-table";
import { SHAPE_OF_KIND } from "@/lib/features/uploads/shapes";
import { outcomesOf, processFile } from "@/tests/support/process-file";
import { testDesk } from "@/tests/support/test-desk";
import { exportList } from "./export-list";

const languageOf = (locale) => ({ locale, timeZone: "Europe/Istanbul", messages: MESSAGES[locale] });
const WRITERS = { csv: writeCsv, xlsx: writeXlsx };
const FORMS = [
  ["en", "csv"],
  ["en", "xlsx"],
  ["tr", "csv"],
  ["tr", "xlsx"],
];

async function exported(t, list, { query = "", locale = "en", format = "csv" }: Record<string, string> = {}) {
  const request = {
    actor: t.users.viewer,
    list,
    format: format as "csv",
    query: new URLSearchParams(query),
    language: languageOf(locale),
  };
  return buffer(
    WRITERS[format](await exportList(t.desk, request), { turkish: locale === "tr", sheetName: "S" }),
  );
}

const rowsOf = async (t, list, query = "") =>
  parse<Record<string, string>>(await exported(t, list, { query }), { bom: true, columns: true });

test.each(FORMS)(
  "an export in %s as %s imports, here without a change and elsewhere as it was",
  async (locale, format) => {
    const [t, elsewhere] = [await testDesk(), await testDesk()];
    const payments = [
      await t.addPayment({
        reference: "00123",
        amount: 90_00,
        paidAt: "2026-06-01T20:59:59.987Z",
        orderId: "+90",
        commission: 1_75,
        providerReference: "1234567890123456789",
        installmentCount: 3,
        customer: { id: "'007", name: '=İsmail; "Işık", _x0041_', email: "a@example.com" },
        items: [
          { reference: "I-1", name: "-Kupa", quantity: 2, amount: 60_00, providerReference: "T-1" },
          { reference: "I-2", name: "Çay", quantity: 1, amount: 40_00 },
        ],
      }),
      await t.addPayment({ reference: "Total", amount: 1234, currency: "KWD" }),
      await t.addPayment({ amount: 9899, currency: "JPY", status: "pending" }),
      await t.addPayment({ status: "failed" }),
      await t.addPayment(),
      await t.addPayment(),
    ];
    await t.request({ payment: payments[4].id, amount: 30_00 });
    await t.request({ payment: payments[5].id, full: true });
    await t.worker.drain();
    const file = await exported(t, "payments", { locale, format });

    const again = await processFile(t, file, { kind: "payments", partnerId: t.partner.actor.id });
    expect(await outcomesOf(again)).toEqual(Array(6).fill("known"));
    const moved = await processFile(elsewhere, file, {
      kind: "payments",
      partnerId: elsewhere.partner.actor.id,
    });
    const contentOf = async (desk, id) =>
      JSON.stringify(await desk.payment(id), (key, value) =>
        ["refunds", "providerAccount"].includes(key) || (key === "id" && value?.length === 36)
          ? undefined
          : value,
      );
    const rows = await moved.rows();
    for (const { id, reference } of payments) {
      expect(await contentOf(elsewhere, rows.find((row) => row.reference === reference).paymentId)).toBe(
        await contentOf(t, id),
      );
    }
  },
);

test("an export follows its page's filters, with days in the business's time zone, and is audited", async () => {
  const t = await testDesk();
  await t.addPayment({ reference: "BEFORE", paidAt: "2026-06-13T20:59:00Z" });
  await t.addPayment({ reference: "IN", paidAt: "2026-06-13T21:00:00Z" });
  await t.addPayment({ reference: "LIVE", partner: await t.addPartner({ sandbox: false }) });
  expect(
    await rowsOf(t, "payments", "from=2026-06-14&to=2026-06-14&sandbox=true&cursor=1_1&open=x"),
  ).toMatchObject([{ reference: "IN", amount: "100.00", paid_at: "2026-06-14 00:00:00", status: "Paid" }]);
  expect(await rowsOf(t, "payments", "sandbox=false")).toMatchObject([{ reference: "LIVE" }]);
  await expect(rowsOf(t, "payments", "status=lost")).rejects.toMatchObject({ code: "invalid_request" });
  expect((await rowsOf(t, "audit", `actorId=${t.users.viewer.id}`)).map(({ event }) => event)).toEqual([
    "Sample Viewer exported the audit log as CSV.",
    "Sample Viewer exported payments as CSV.",
    "Sample Viewer exported payments as CSV.",
  ]);
});

test("refunds are exported in staff's words, with their notes as text", async () => {
  const t = await testDesk();
  const { id: payment } = await t.addPayment();
  await t.request({ actor: t.users.support, payment, amount: 75_63, reason: "returned", note: "=1+1" });
  await t.request({ payment, amount: 1_00 });
  expect(await rowsOf(t, "refunds", "status=awaiting_approval")).toMatchObject([
    {
      status: "Awaiting approval",
      amount: "75.63",
      reason: "Goods returned",
      note: "'=1+1",
      requested_by: "Sample Support",
    },
  ]);
});

test("an export longer than a page holds every row once", async () => {
  const t = await testDesk();
  const references = Array.from({ length: 900 }, (_, index) => `P-${index}`);
  const file = [
    "reference,amount,currency,paid_at",
    ...references.map((reference) => `${reference},5,TRY,2026-06-01`),
  ];
  await processFile(t, file.join("\n"), { kind: "payments", partnerId: t.partner.actor.id });
  expect((await rowsOf(t, "payments", "direction=asc")).map(({ reference }) => reference)).toEqual(
    references,
  );
});

test.each(FORMS)("every template in %s as %s is read without a question", async (locale, format) => {
  for (const [kind, template] of Object.entries(templatesIn(languageOf(locale)))) {
    const headers = Object.keys(template).map((name) => headerOf(name as never, languageOf(locale)));
    const file = await buffer(
      WRITERS[format](
        { headers, slices: [[Object.values(template)]] },
        { turkish: locale === "tr", sheetName: "S" },
      ),
    );
    const { table } = await readTable(file, { shape: SHAPE_OF_KIND[kind], choices: {}, pace: FULL_SPEED });
    expect(Object.keys(table.columns).sort()).toEqual(Object.keys(template).sort());
  }
});
