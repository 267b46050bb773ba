import { expect, test } from "vitest";
import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { exportList } from "@/lib/entry/dashboard/export-list";
import { listAuditEvents } from "@/lib/features/audit-log/list-audit-events";
import { MESSAGES } from "@/lib/features/i18n/messages";
import { addCredential } from "@/lib/features/partners/add-credential";
import { readRefundView } from "@/lib/features/refund-views/read-refund-view";
import { PROTOCOL_NAMES } from "@/lib/features/request-log/protocol-names";
import { changeRole } from "@/lib/features/users/change-role";
import { inviteUser } from "@/lib/features/users/invite-user";
import { setUserActive } from "@/lib/features/users/set-user-active";
import { verify } from "@/lib/features/verify/verify";
import { chainHash } from "@/lib/platform/audit/chain";
import { userActor } from "@/lib/platform/permissions/actor";
import { protocolClients, REFUND_CALLS } from "@/tests/support/call-protocols";
import { importLines, paymentNamed } from "@/tests/support/import-file";
import { YESTERDAY } from "@/tests/support/open-test-desk";
import { lifeOf } from "@/tests/support/payment-life";
import { rawSql } from "@/tests/support/raw-sql";
import { layOutRelease, openRelease } from "@/tests/support/released-database";
import { serveProtocols } from "@/tests/support/serve-protocols";
import { testDesk } from "@/tests/support/test-desk";
import { readQueueRows } from "./queue-rows";
import { readRequest } from "./read-request";

const FINANCE = { name: "Sample Finance", email: "finance@example.com" };
const ADMIN = { name: "Sample Admin", email: "admin@example.com" };

/** What the panel shows, which the queue's row (and so the bulk approval) and the refund's page must show too. */
async function shownTo({ desk, clock }, actor, { id, number }) {
  const { people, warnings } = await readRequest(desk, { actor, refund: id });
  const [row] = await readQueueRows(desk.db.read, {
    actor,
    keys: [number],
    secrets: desk.secrets,
    now: clock.now(),
  });
  expect({ people: row.people, warnings: row.warnings }).toEqual({ people, warnings });
  expect((await readRefundView(desk, { actor, refund: id })).people).toEqual(people);
  return { ...people, warnings };
}

async function exported({ desk, users }, list) {
  const language = { locale: "en", timeZone: "Europe/Istanbul", messages: MESSAGES.en };
  const request = { actor: users.viewer, list, format: "csv", query: new URLSearchParams(), language };
  const { headers, slices } = await exportList(desk, request);
  const rows = [];
  for await (const slice of slices) rows.push(...slice);
  return { headers, rows: rows.map((row) => Object.fromEntries(headers.map((name, at) => [name, row[at]]))) };
}

async function withAdminsKey() {
  const served = await serveProtocols();
  const { t, url } = served;
  const key = await addCredential(t.desk, { actor: t.users.admin, partnerId: t.partner.actor.id });
  const clients = protocolClients(url, key);
  async function ask(protocol, payment, amount) {
    const [route, body, headers] = REFUND_CALLS[protocol](payment, amount);
    await clients[protocol](route, body, headers);
    return (await served.refunds()).at(-1);
  }
  return { t, key, clients, ask };
}

test("the approver is told that the requester imported the payment of a manual account", async () => {
  const t = await testDesk();
  const shop = await t.addPartner({ sandbox: false });
  const lines = ["reference,amount,currency,paid_at", `M-1,900.00,TRY,${YESTERDAY}`];
  await importLines(t, lines, { partnerId: shop.actor.id });
  const payment = (await paymentNamed(t, "M-1")).id;
  const own = await t.request({ actor: t.users.finance, payment, amount: 500_00 });
  expect(await shownTo(t, t.users.secondFinance, own)).toMatchObject({
    requester: FINANCE,
    recorded: [FINANCE],
    warnings: [{ kind: "own_payment", did: "recorded" }],
  });

  const others = await t.request({ actor: t.users.support, payment, amount: 100_00 });
  expect((await shownTo(t, t.users.secondFinance, others)).warnings).toEqual([]);
  await approveRefund(t.desk, { actor: t.users.finance, refundId: others.id });
  expect((await shownTo(t, t.users.admin, others)).deciders).toMatchObject([{ enteredPayment: true }]);
});

test("the approver is told who corrected the payment, also when a second person confirmed it", async () => {
  const t = await testDesk();
  const life = lifeOf(t, (await t.addPayment()).id);
  await life.correct({ amount: 900_00 }, t.users.finance);
  await life.confirm(t.users.admin);
  const refund = await t.request({ actor: t.users.finance, payment: life.id, amount: 900_00 });
  expect(await shownTo(t, t.users.secondFinance, refund)).toMatchObject({
    recorded: [{ name: "Sample Shop 1", email: null }],
    proposed: [FINANCE],
    corrected: [ADMIN],
    warnings: [{ kind: "own_payment", did: "proposed" }],
  });
});

test("a key's maker is pointed out to every approver, to themselves, and as an approver", async () => {
  const { t, key, ask } = await withAdminsKey();
  const refund = await ask("api", (await t.addPayment({ amount: 60_000_00 })).id, 60_000_00);
  expect(await shownTo(t, t.users.finance, refund)).toMatchObject({
    requester: { name: "Sample Shop 1", key: { apiKey: key.apiKey, maker: ADMIN } },
    warnings: [],
  });
  expect((await shownTo(t, t.users.admin, refund)).warnings).toEqual([{ kind: "own_key" }]);

  await approveRefund(t.desk, { actor: t.users.admin, refundId: refund.id });
  expect(await shownTo(t, t.users.finance, refund)).toMatchObject({
    deciders: [{ ...ADMIN, madeKey: true }],
    warnings: [{ kind: "maker_approved", by: ADMIN }],
  });
  expect((await exported(t, "refunds")).rows).toMatchObject([
    { api_key: key.apiKey, api_key_made_by: "admin@example.com", approved_by: "admin@example.com" },
  ]);
});

test("recording a payment through one's own key does not hide it, and a partner's usual work is no warning", async () => {
  const { t, clients, ask } = await withAdminsKey();
  const sale = { reference: "K-1", amount: 40_000_00, currency: "TRY", paidAt: YESTERDAY };
  const payment = (await clients.api("POST /api/v1/payments", sale)).body.id;
  const byHand = await t.request({ actor: t.users.admin, payment, amount: 100_00 });
  expect((await shownTo(t, t.users.finance, byHand)).warnings).toEqual([
    { kind: "own_payment", did: "recorded" },
  ]);
  expect((await shownTo(t, t.users.finance, await ask("api", payment, 9_000_00))).warnings).toEqual([]);
});

test("the audit log names the key and its maker in every protocol, and the chain covers the key", async () => {
  const { t, key, ask } = await withAdminsKey();
  for (const protocol of PROTOCOL_NAMES) await ask(protocol, (await t.addPayment()).id, 10_00);
  const { rows } = await exported(t, "audit");
  expect(rows.filter((row) => row.event_type === "refund.requested")).toMatchObject(
    PROTOCOL_NAMES.map(() => ({ api_key: key.apiKey, api_key_made_by: "admin@example.com" })),
  );
  expect((await verify(t.desk.db)).differences).toEqual([]);
  const filter = { kind: "requests", limit: 1 };
  const [event] = (await listAuditEvents(t.desk, { actor: t.users.viewer, filter })).data;
  expect(event.by.key).toMatchObject({ apiKey: key.apiKey, maker: ADMIN });
  expect(chainHash("", event)).not.toBe(chainHash("", { ...event, actorKey: null }));
});

test("a second user with a colleague's name is told apart by e-mail, in columns added at the end", async () => {
  const t = await testDesk();
  const double = { name: "Sample Finance", email: "double@example.com" };
  const { user } = await inviteUser(t.desk, { actor: t.users.admin, ...double, role: "finance" });
  const refund = await t.request({ actor: t.users.admin, payment: (await t.addPayment()).id, amount: 1_00 });
  await approveRefund(t.desk, { actor: userActor(user), refundId: refund.id });
  expect((await shownTo(t, t.users.finance, refund)).deciders).toMatchObject([double]);

  const audit = await exported(t, "audit");
  expect(audit.headers.slice(-4)).toEqual(["hash", "actor_email", "api_key", "api_key_made_by"]);
  expect(audit.rows.find((row) => row.event_type === "refund.approved").actor_email).toBe(double.email);
  const refunds = await exported(t, "refunds");
  const added = refunds.headers.slice(refunds.headers.indexOf("id") + 1);
  expect(added.slice(0, 4)).toEqual(["requested_by_email", "api_key", "api_key_made_by", "approved_by"]);
  expect(refunds.rows).toMatchObject([{ requested_by_email: ADMIN.email, approved_by: double.email }]);
});

test("a key that release 0.1.0 stored has the maker that its audit event names", async () => {
  const place = await layOutRelease("0.1.0");
  const [{ apiKey }] = await rawSql(place, `SELECT "apiKey" FROM "Credential"`);
  await rawSql(
    place,
    `INSERT INTO "AuditEvent" ("seq", "at", "type", "actorType", "actorId", "actorName", "data", "hash")
     SELECT 100000, "createdAt", 'credential.created', 'user', 'maker', 'Maker', '{"apiKey":"made"}', ''
     FROM "Credential" WHERE "apiKey" = '${apiKey}'`,
  );
  await rawSql(place, `UPDATE "Credential" SET "apiKey" = 'made' WHERE "apiKey" = '${apiKey}'`);
  const { db } = await openRelease("0.1.0", place);
  expect((await db.read.credential.findUnique({ where: { apiKey: "made" } })).createdById).toBe("maker");
});

test.each([
  ["is deactivated", (desk, who) => setUserActive(desk, { ...who, active: false }), true],
  ["may no longer approve", (desk, who) => changeRole(desk, { ...who, role: "viewer" }), false],
])("the second approver is told when the first %s", async (_, remove, left) => {
  const t = await testDesk();
  const payment = (await t.addPayment({ amount: 60_000_00 })).id;
  const refund = await t.request({ actor: t.users.support, payment, full: true });
  await approveRefund(t.desk, { actor: t.users.finance, refundId: refund.id });
  expect((await shownTo(t, t.users.secondFinance, refund)).warnings).toEqual([]);
  await remove(t.desk, { actor: t.users.admin, userId: t.users.finance.id });
  expect(await shownTo(t, t.users.secondFinance, refund)).toMatchObject({
    deciders: [{ ...FINANCE, left, mayDecide: false }],
    warnings: [{ kind: "approver_left", by: FINANCE }],
  });
});
