import { afterAll, beforeAll, expect, test } from "vitest";
import { rejectRefund } from "@/lib/core/approvals/decide-refund";
import { addReason } from "@/lib/features/business/add-reason";
import { DAY_END, openTestDesk } from "@/tests/support/open-test-desk";
import { auditFilterSchema, listAuditEvents } from "./list-audit-events";

let app;

function list(filter, actor = app.users.viewer) {
  return listAuditEvents(app.desk, { actor, filter: auditFilterSchema.parse(filter) });
}

const types = async (filter) => (await list(filter)).data.map(({ type }) => type);

beforeAll(async () => {
  app = await openTestDesk();
  const { desk, users } = app;
  const payment = await app.addPayment({ orderId: "INV-1", customer: { name: "İSMAİL IŞIK" } });
  const refund = await app.request({ actor: users.support, payment: payment.id, amount: 30_00 });
  // The first moment of 16 June in Istanbul.
  app.clock.set(DAY_END);
  await rejectRefund(desk, { actor: users.finance, refundId: refund.id, comment: "İrsaliye eksik" });
  await addReason(desk, {
    actor: users.admin,
    code: "came_late",
    labelEn: "Came late",
    labelTr: "Geç geldi",
  });
});
afterAll(() => app.close());

const SET_UP = ["credential.created", "partner.created", "account.created"];

test.each([
  [{}, ["reason.created", "refund.rejected", "refund.requested", "payment.recorded", ...SET_UP]],
  [{ kind: "decisions" }, ["refund.rejected"]],
  [{ actorId: "system" }, SET_UP],
  [{ from: "2026-06-16" }, ["reason.created", "refund.rejected"]],
  [{ to: "2026-06-15", kind: "requests" }, ["refund.requested"]],
  [{ to: "2026-06-15", kind: "decisions" }, []],
  [{ from: "2026-07-01" }, []],
  [{ q: "r-10001" }, ["refund.rejected", "refund.requested"]],
  [{ q: "ışık" }, ["refund.rejected", "refund.requested", "payment.recorded"]],
  [{ q: "inv-1", kind: "payments" }, ["payment.recorded"]],
  [{ q: "sample FİNANCE" }, ["refund.rejected"]],
  [{ q: "sample shop" }, ["payment.recorded", ...SET_UP]],
  [{ q: "irsaliye" }, ["refund.rejected"]],
  [{ q: "geç geldi" }, ["reason.created"]],
  [{ q: "nothing like it" }, []],
  [{ q: "%" }, []],
])("%j", async (filter, found) => {
  expect(await types(filter)).toEqual(found);
});

test("filters by person", async () => {
  expect(await types({ actorId: app.users.support.id })).toEqual(["refund.requested"]);
});

test.each([{}, { q: "sample" }, { to: "2026-06-15" }, { from: "2026-06-16" }])(
  "pages through %j",
  async (filter) => {
    const paged = [];
    let cursor = null;
    do {
      const page = await list({ ...filter, cursor, limit: 1 });
      paged.push(...page.data.map(({ type }) => type));
      cursor = page.nextCursor;
    } while (cursor);
    expect(paged.length).toBeGreaterThan(1);
    expect(paged).toEqual(await types(filter));
  },
);

test("refuses a partner and a made-up cursor", async () => {
  await expect(list({}, app.partner.actor)).rejects.toMatchObject({ code: "forbidden" });
  await expect(list({ cursor: "next" })).rejects.toMatchObject({ code: "invalid_request" });
});
