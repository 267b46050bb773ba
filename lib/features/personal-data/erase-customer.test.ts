import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { DAY_MS, HOUR_MS } from "@/lib/base/calendar/clock";
import { foldText } from "@/lib/base/text/fold-text";
import { rejectRefund } from "@/lib/core/approvals/decide-refund";
import { addRefundNote } from "@/lib/core/refunds/add-refund-note";
import { recordManualRefund } from "@/lib/core/refunds/record-manual-refund";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { setCustomerMail } from "@/lib/features/customers/customer-settings";
import { flushRequestLog } from "@/lib/features/request-log/log-request";
import { verify } from "@/lib/features/verify/verify";
import { unseal } from "@/lib/platform/context/secrets";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { apiClient } from "@/tests/support/call-api";
import { enterSale } from "@/tests/support/fetched-desk";
import { importLines, paymentNamed, previewImport } from "@/tests/support/import-file";
import { startMailServer } from "@/tests/support/mail-server";
import { YESTERDAY } from "@/tests/support/open-test-desk";
import { lifeOf } from "@/tests/support/payment-life";
import { rawSql } from "@/tests/support/raw-sql";
import { allRows, layOutRelease, openRelease, RELEASES } from "@/tests/support/released-database";
import { runCommand } from "@/tests/support/run-command";
import { uploadSample } from "@/tests/support/sample-attachments";
import { serveRoutes } from "@/tests/support/serve-routes";
import { testDesk } from "@/tests/support/test-desk";
import { testEndpoint } from "@/tests/support/test-endpoint";
import { ALLOW_LOOPBACK } from "@/tests/support/webhook-receiver";
import { eraseCustomer } from "./erase-customer";
import { exportCustomer } from "./export-customer";
import { previewErasure } from "./preview-erasure";
import { previewRetention, setRetention } from "./retention";

const HER = { id: "CUST-7731", name: "Işıl Örnekoğlu", email: "zq.sample@example.com" };
const HIM = { id: "CUST-9", name: "Başka Müşteri", email: "other@example.com" };
const IBAN = "TR330006100519786457841326";
const TRACES = ["ornekoglu", "zq.sample", "cust-7731", IBAN.toLowerCase(), "her private words"];
const actor = COMMAND_LINE;

async function erase({ desk }, customer = { email: HER.email }, more = {}) {
  const { counts } = await previewErasure(desk, { actor, customer });
  await eraseCustomer(desk, { actor, customer, seenPayments: counts.payments, ...more });
}

/** The columns of the whole database that hold one of the words: raw, folded, escaped or sealed. */
async function columnsHolding({ desk, environment }, words = TRACES) {
  const found = new Set();
  for (const [table, rows] of Object.entries(await allRows(environment))) {
    for (const [column, value] of rows.flatMap(Object.entries)) {
      let text = String(value);
      if (text.startsWith("v1.")) text = unseal(desk.secrets, text);
      if (table === "FileChunk") text = Buffer.from(text, "base64").toString();
      text = text.replace(/\\+u([0-9a-f]{4})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
      if (words.some((word) => foldText(text).includes(word))) found.add(`${table}.${column}`);
    }
  }
  return [...found].sort();
}

const expectVerified = async ({ desk }) => expect((await verify(desk.db)).differences).toEqual([]);

const HEADER = "reference,amount,currency,paid_at,customer_name,customer_email";
const row = (reference, { name, email }, amount = "80.00") =>
  `${reference},${amount},TRY,${YESTERDAY},${name},${email}`;
const sale = (reference, customer) => ({
  reference,
  amount: 100_00,
  currency: "TRY",
  paidAt: YESTERDAY,
  customer,
});

test("after a rich life, an erasure leaves the customer nowhere, and nothing brings her back", async () => {
  const server = await startMailServer();
  onTestFinished(() => server.stop());
  const t = await testDesk({ environment: { ...ALLOW_LOOPBACK, ...server.environment } });
  const { desk, users } = t;
  const api = apiClient(await serveRoutes(t), t.partner.secret);
  const { receiver } = await testEndpoint(t);
  receiver.answer = (response) => response.end(`Thanks, ${HER.name}`);

  const first = {
    ...sale("API-1", HER),
    card: { maskedPan: "454360******4242", holderName: "ISIL ORNEKOGLU" },
    items: [{ reference: "MUG", name: `Mug for ${HER.name}`, quantity: 1, amount: 100_00 }],
  };
  const hers = lifeOf(t, (await api("POST /api/v1/payments", first)).body.id);
  const his = lifeOf(t, (await api("POST /api/v1/payments", sale("API-2", HIM))).body.id);
  const escaped = JSON.stringify({ customer: { name: HER.name } }).replace("Ö", "\\u00d6");
  expect((await api("POST /api/v1/payments", escaped)).status).toBe(400);
  const asked = { payment: "API-1", amount: 10_00, reason: "Her private words", note: "Her private words" };
  await api("POST /api/v1/refunds", asked, { "idempotency-key": "one" });
  await api("GET /api/v1/events");
  const rejected = await t.request({ actor: users.support, payment: hers.id, amount: 5_00, note: HER.email });
  const attachmentIds = [await uploadSample(t, { name: `${HER.name}.png` })];
  await addRefundNote(desk, {
    actor: users.support,
    refundId: rejected.id,
    text: "Her private words",
    attachmentIds,
  });
  await rejectRefund(desk, { actor: users.finance, refundId: rejected.id, comment: "Her private words" });
  await hers.correct({ customer: { email: HER.email.toUpperCase() }, reason: "Her private words" });
  await his.refund({ amount: 7_00, note: `A gift from ${HER.name}` });
  const file = [HEADER, row("CSV-1", HER), row("CSV-2", HIM), row("CSV-3", HER, "many")];
  await importLines(t, file);
  await previewImport(t, [HEADER, row("CSV-4", HER, "44.00")]);
  await enterSale(t, "new", { amount: 61_00n, customer: HER });

  const live = await t.addPartner({ sandbox: false });
  await setCustomerMail(desk, { actor: users.admin, partnerId: live.actor.id, language: "en" });
  const { id: payment } = await t.addPayment({ partner: live, customer: HER });
  const payout = { iban: IBAN, holderName: HER.name };
  const askTransfer = () => t.request({ actor: live.actor, payment, full: true, payout, keys: ["transfer"] });
  const transfer = await askTransfer();
  await t.worker.drain();
  await recordManualRefund(desk, { actor: users.finance, refundId: transfer.id, bankReference: "D-1" });
  await t.pass(HOUR_MS);
  await flushRequestLog(desk);

  expect(await columnsHolding(t)).toEqual(
    expect.arrayContaining(
      `ApiRequest.requestBody ApiRequest.responseBody Approval.comment Attachment.name AuditEvent.data FileChunk.sealed
      FileJob.layout FileRow.data Item.name MailMessage.recipient Payment.searchText Refund.note Refund.reason
      RefundEvent.payload RefundPayout.sealedIban WebhookAttempt.detail WebhookDelivery.body`.split(/\s+/),
    ),
  );
  const exported = await exportCustomer(desk, { actor: users.admin, customer: { email: HER.email } });
  expect(JSON.parse(exported).payments).toHaveLength(4);
  for (const text of [HER.name, IBAN, "Her private words", `${HER.name}.png`])
    expect(exported).toContain(text);
  expect(exported).not.toContain(HIM.name);
  const hisColumns = await columnsHolding(t, [foldText(HIM.name)]);
  const hashes = (await desk.db.read.auditEvent.findMany({ orderBy: { seq: "asc" } })).map(
    ({ hash }) => hash,
  );

  await erase(t);
  expect(await columnsHolding(t)).toEqual([]);
  expect(await columnsHolding(t, [foldText(HIM.name)])).toEqual(hisColumns);
  expect(await his.read()).toMatchObject({ customer: HIM, refunds: [{ note: "A gift from [erased]" }] });
  expect(await hers.read()).toMatchObject({ amount: 100_00, refunded: 10_00, customer: { name: null } });
  expect(await desk.db.read.attachmentChunk.count()).toBe(0);
  const after = await desk.db.read.auditEvent.findMany({ orderBy: { seq: "asc" }, take: hashes.length });
  expect(after.map(({ hash }) => hash)).toEqual(hashes);
  await expectVerified(t);
  if (!t.environment.DATABASE_URL) {
    const folder = t.environment.DATA_DIR;
    const bytes = Buffer.concat(readdirSync(folder).map((name) => readFileSync(join(folder, name))));
    // "zq." is one of the search index's runs of three characters.
    expect(["zq.", "Örnekoğlu", "ornekoglu"].filter((word) => bytes.includes(word))).toEqual([]);
  }

  expect((await api("POST /api/v1/payments", first)).status).toBe(200);
  expect((await api("POST /api/v1/refunds", asked, { "idempotency-key": "one" })).status).toBeLessThan(300);
  expect((await api("POST /api/v1/payments", { ...first, amount: 99_00 })).status).toBe(409);
  for (const status of [201, 200])
    expect((await api("POST /api/v1/payments", { ...sale("OLD-1", HER), amount: 12_00 })).status).toBe(
      status,
    );
  expect((await askTransfer()).id).toBe(transfer.id);
  await importLines(t, [...file, row("OLD-2", HER, "13.00")]);
  await importLines(t, [HEADER, row("CSV-1", HER), row("OLD-2", HER, "13.00")], { correct: "Newer export" });
  await enterSale(t, "known", { amount: 61_00n, customer: HER });
  await enterSale(t, "new", {
    id: "S-2",
    orderId: "O-2",
    amount: 62_00n,
    customer: { id: HER.id, name: HER.name },
  });
  await t.addPayment({ providerReference: "S-3", amount: 63_00 });
  await enterSale(t, "joined", { id: "S-3", orderId: "O-3", amount: 63_00n, customer: HER });
  await t.addPayment({ reference: "O-1", orderId: "O-1", amount: 61_00, customer: { name: HER.name } });
  await t.addPayment({ partner: await t.addPartner(), customer: HER });
  expect(await hers.correct({ customer: HER })).toBe("unchanged");
  await flushRequestLog(desk);
  expect(await columnsHolding(t)).toEqual([]);
  expect(await paymentNamed(t, "OLD-2")).toMatchObject({ amount: 13_00 });
  await expectVerified(t);

  t.clock.advance(HOUR_MS);
  expect((await t.addPayment({ customer: HER, paidAt: t.clock.now().toISOString() })).customer).toEqual(HER);
});

test("open work, different names and a changed preview stop an erasure, and a namesake stays", async () => {
  const t = await testDesk();
  const { desk, users } = t;
  const { id: payment } = await t.addPayment({ customer: HER });
  await t.addPayment({ amount: 1_00, customer: { email: HER.email, name: "Sample Spouse" } });
  await t.addPayment({ amount: 2_00, customer: { id: HER.id } });
  await importLines(t, [HEADER, row("TWIN", { ...HIM, name: HER.name })]);
  const refund = await t.request({ actor: users.support, payment, amount: 5_00 });
  const customer = { email: HER.email };

  await expect(previewErasure(desk, { actor: users.finance, customer })).rejects.toMatchObject({
    code: "forbidden",
  });
  expect(await previewErasure(desk, { actor, customer })).toMatchObject({
    counts: { payments: 3, refunds: 1 },
    obstacles: [{ kind: "open_refund", label: "R-10001" }],
  });
  await expect(erase(t, customer, { severalNames: true })).rejects.toThrow("unfinished");
  await withdrawRefund(desk, { actor: users.support, refundId: refund.id });
  await expect(erase(t)).rejects.toThrow("different names");
  await expect(erase(t, customer, { severalNames: true, seenPayments: 2 })).rejects.toThrow(
    "changed meanwhile",
  );

  await erase(t, customer, { severalNames: true });
  expect(await columnsHolding(t)).toEqual(["FileRow.data", "Payment.customerName", "Payment.searchText"]);
  expect((await paymentNamed(t, "TWIN")).customer.name).toBe(HER.name);
  const sameNumber = { ...HIM, id: HER.id };
  expect((await t.addPayment({ amount: 3_00, customer: sameNumber })).customer).toEqual(sameNumber);
});

test.each([
  ["owed", { lastFour: "0002" }, (life) => life.refund(5_00)],
  ["chargeback", {}, (life) => life.chargeBack(5_00)],
  ["case", {}, (life) => life.correct({ amount: 200_00 }, life.t.users.finance)],
  [
    "finding",
    {},
    async ({ t, refund }) =>
      proposeResolution(t.desk, {
        actor: t.users.finance,
        refundId: await refund(5_00),
        kind: "correction",
        evidence: "The bank returned it",
      }),
  ],
])("an obstacle of the kind %s stops an erasure", async (kind, sale, happen) => {
  const t = await testDesk();
  const life = lifeOf(t, (await t.addPayment({ customer: HER, ...sale })).id);
  await happen(life);

  const { obstacles } = await previewErasure(t.desk, { actor, customer: { email: HER.email } });
  expect(obstacles).toMatchObject([{ kind }]);
  await expect(erase(t)).rejects.toThrow("unfinished");
  expect((await life.read()).customer.name).toBe(HER.name);
});

test("a filler address is refused, and one of its payments can be erased alone", async () => {
  const t = await testDesk();
  const filler = { name: "Walk-in", email: "none@example.com" };
  await (
    await previewImport(t, [
      HEADER,
      ...Array.from({ length: 501 }, (_, n) => row(`T-${n}`, filler, `${n + 1}.00`)),
    ])
  ).confirm();
  await expect(erase(t, { email: filler.email })).rejects.toThrow("Too many payments");
  await erase(t, { paymentId: (await paymentNamed(t, "T-1")).id });
  expect(await t.desk.db.read.payment.count({ where: { customerEmail: filler.email } })).toBe(500);
  expect((await t.addPayment({ customer: filler })).customer).toMatchObject(filler);
});

async function notedDesk() {
  const t = await testDesk();
  const { id: paymentId } = await t.addPayment({ customer: HER });
  const refundId = await lifeOf(t, paymentId).refund(30_00);
  await addRefundNote(t.desk, { actor: t.users.support, refundId, text: "Her private words" });
  const update = (set) => rawSql(t.environment, `UPDATE "AuditEvent" SET ${set} WHERE type = 'refund.noted'`);
  const differences = async () => (await verify(t.desk.db)).differences;
  return { ...t, paymentId, update, differences };
}

const EDITED = [expect.stringMatching(/^Audit event \d+ was edited/)];
const AS_ERASURE = `"erasedAt" = "at", data = replace(data, '3000', '300')`;

test("an amount or an actor that is changed in an erased event is refused or found", async () => {
  const t = await notedDesk();
  await erase(t);
  await expect(t.update(`"actorName" = 'Other', data = '{}'`)).rejects.toThrow("append-only");
  await t.update(AS_ERASURE);
  expect(await t.differences()).toEqual(EDITED);
  await t.update(`data = replace(data, '300', '3000')`);
  expect(await t.differences()).toEqual([]);
  await rawSql(
    t.environment,
    `DROP TRIGGER "AuditEvent_no_update"${t.environment.DATABASE_URL ? ` ON "AuditEvent"` : ""}`,
  );
  await t.update(`"actorName" = 'Other'`);
  expect(await t.differences()).toEqual(EDITED);
});

test("an edit that is passed off as an erasure is found, also after a real one", async () => {
  const t = await notedDesk();
  await expect(t.update(`data = '{}'`)).rejects.toThrow("append-only");
  await t.update(AS_ERASURE);
  expect(await t.differences()).toEqual(EDITED);
  await erase(t);
  expect(await columnsHolding(t)).toEqual([]);
  expect(await t.differences()).toEqual(EDITED);
});

test("an event that two erasures change is still vouched for", async () => {
  const t = await testDesk();
  await t.addPayment({ customer: HER });
  const refundId = await lifeOf(t, (await t.addPayment({ amount: 50_00, customer: HIM })).id).refund(10_00);
  await addRefundNote(t.desk, { actor: t.users.support, refundId, text: `Ask ${HER.name}` });
  await erase(t);
  t.clock.advance(HOUR_MS);
  await erase(t, { email: HIM.email });
  expect(await columnsHolding(t, ["ask [erased]"])).toEqual([]);
  await expectVerified(t);
});

test.each(RELEASES)("a chain that release %s wrote still verifies after erasures", async (release) => {
  const environment = await layOutRelease(release);
  const t = { environment, desk: await openRelease(release, environment) };
  const { read } = t.desk.db;
  const rejected = await read.refund.findMany({
    where: { status: "rejected" },
    include: { payment: true },
    take: 3,
  });
  const erased = [];
  for (const { payment } of rejected) {
    const customer = { email: payment.customerEmail };
    const { obstacles, counts } = await previewErasure(t.desk, { actor, customer });
    if (obstacles.length > 0 || counts.payments === 0) continue;
    await erase(t, customer, { severalNames: true });
    erased.push(foldText(customer.email));
  }
  expect(await read.auditEvent.count({ where: { erasedAt: { not: null } } })).toBeGreaterThan(0);
  expect(await columnsHolding(t, erased)).toEqual([]);
  await expectVerified(t);
});

test("a retention period erases the idle payments a day after it is set, and no others", async () => {
  const t = await testDesk();
  const { desk, users } = t;
  const idle = Array.from({ length: 30 }, (_, n) => row(`IDLE-${n}`, HER, `${n + 1}.00`));
  await importLines(t, [HEADER, ...idle]);
  const [open, noted] = [
    await t.addPayment({ customer: HIM }),
    await t.addPayment({ amount: 99_00, customer: HIM }),
  ];
  await t.request({ actor: users.support, payment: open.id, amount: 5_00 });
  const refundId = await lifeOf(t, noted.id).refund(5_00);
  await t.pass(740 * DAY_MS);
  await addRefundNote(desk, { actor: users.support, refundId, text: "Called again" });
  await t.addPayment({ customer: HIM, paidAt: t.clock.now().toISOString() });
  const erased = () => desk.db.read.payment.count({ where: { erasedAt: { not: null } } });

  await expect(setRetention(desk, { actor: users.admin, months: 23 })).rejects.toThrow("24");
  expect(await previewRetention(desk, 24)).toMatchObject({ payments: 32 });
  await setRetention(desk, { actor: users.admin, months: 24 });
  await t.pass(23 * HOUR_MS);
  expect(await erased()).toBe(0);
  await t.pass(HOUR_MS);
  expect(await erased()).toBe(30);
  await importLines(t, [HEADER, ...idle]);
  expect(await columnsHolding(t)).toEqual([]);
  await expectVerified(t);
});

test("the command previews, erases, and says when an address is unknown", async () => {
  const t = await testDesk();
  await t.addPayment({ customer: HER });
  const run = (email, ...more) => runCommand(["erase", "--email", email, ...more], t.environment);
  expect(await run("nobody@example.com")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("No payment"),
  });
  expect(JSON.parse((await run(HER.email, "--dry-run", "--json")).stdout)).toMatchObject({
    outcome: "would_erase",
    payments: 1,
  });
  expect(await run(HER.email)).toMatchObject({ status: 0, stdout: expect.stringContaining("was erased") });
  expect(await columnsHolding(t)).toEqual([]);
});
