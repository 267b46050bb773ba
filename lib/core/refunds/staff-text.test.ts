import { expect, test } from "vitest";
import { approveRefund, rejectRefund } from "@/lib/core/approvals/decide-refund";
import { composeWebhook } from "@/lib/entry/worker/compose-webhook";
import { confirmProposal } from "@/lib/features/attention/decide-proposal";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { recordOutsideRefund } from "@/lib/features/attention/record-by-hand";
import { eventJson } from "@/lib/features/webhooks/event-json";
import { serveProtocols } from "@/tests/support/serve-protocols";
import { addRefundNote } from "./add-refund-note";

const SECRET = "between colleagues";

/** A payment on whose refunds staff have written in every place that takes their words. */
async function writtenOn() {
  const served = await serveProtocols();
  const { t } = served;
  const { desk, users } = t;
  const payment = (await t.addPayment({ orderId: "ORDER-1" })).id;
  const ask = (amount) => t.request({ actor: users.support, payment, amount, note: SECRET });
  const [paid, rejected] = [await ask(10_00), await ask(11_00)];
  await addRefundNote(desk, { actor: users.support, refundId: paid.id, text: SECRET });
  await approveRefund(desk, { actor: users.finance, refundId: paid.id });
  await rejectRefund(desk, { actor: users.finance, refundId: rejected.id, comment: SECRET });
  await t.worker.drain();
  const found = { actor: users.finance, evidence: SECRET };
  const outside = await recordOutsideRefund(desk, {
    ...found,
    payment,
    key: "1",
    amount: 12_00,
    note: SECRET,
  });
  const { id } = await proposeResolution(desk, { ...found, refundId: outside.id, kind: "correction" });
  await confirmProposal(desk, { actor: users.secondFinance, proposalId: id });
  return { ...served, payment, ids: [paid.id, rejected.id, outside.id] };
}

function expectNoStaffText(text: string) {
  expect(text).not.toContain(SECRET);
  expect(text).not.toMatch(/Sample (Support|Finance|Second)/);
}

test("no answer in any protocol holds what staff wrote, or their names", async () => {
  const served = await writtenOn();
  const { payment, ids } = served;
  const answers = [
    served.api("GET /api/v1/refunds"),
    served.api("GET /api/v1/payments"),
    served.api("GET /api/v1/events"),
    served.api(`GET /api/v1/payments/${payment}`),
    ...ids.map((id) => served.api(`GET /api/v1/refunds/${id}`)),
    served.paytalya(`GET /v1/payments/${payment}`),
    ...ids.map((id) => served.paytalya(`GET /v1/payments/${payment}/refunds/${id}`)),
    served.payporter(`GET /api/payment/${payment}`),
    served.iyzico("POST /payment/detail", { paymentId: payment }),
    served.iyzico(`GET /v2/reporting/payment/details?paymentId=${payment}`),
    served.netahsilat(`GET /pws/payment/transaction?referenceNumber=${payment}`),
  ];
  for (const { status, text } of await Promise.all(answers)) {
    expect(status, text).toBe(200);
    expectNoStaffText(text);
  }
  const refused = await served.api(`POST /api/v1/refunds/${ids[1]}/cancel`);
  expect(refused.status).toBe(409);
  expectNoStaffText(refused.text);
});

test("no webhook holds it either, even of an event that was stored with the note", async () => {
  const { t } = await writtenOn();
  const { db } = t.desk;
  const events = await db.read.refundEvent.findMany();
  const stored = events.map(({ id, payload, ...event }) => ({
    ...event,
    seq: undefined,
    id: `old-${id}`,
    payload: JSON.stringify({ ...JSON.parse(payload), note: SECRET }),
  }));
  await db.write((tx) => tx.refundEvent.createMany({ data: stored }));
  expect(events.length).toBeGreaterThan(5);
  for (const event of [...events, ...stored]) {
    expect(eventJson(event).data.note).toBeNull();
    const retry = { eventId: event.id, format: "standard", body: event.payload };
    expectNoStaffText((await composeWebhook(t.desk, retry)).body);
    for (const format of ["standard", "paytalya", "payporter", "paynet"]) {
      expectNoStaffText((await composeWebhook(t.desk, { eventId: event.id, format })).body);
    }
  }
});

test("a partner still sees its own note", async () => {
  const { t, api } = await serveProtocols();
  const input = { payment: (await t.addPayment()).id, amount: 1_00, note: "Ticket 7" };
  expect((await api("POST /api/v1/refunds", input, { "idempotency-key": "1" })).body.note).toBe("Ticket 7");
  expect((await api("GET /api/v1/events")).body.data[0].data.note).toBe("Ticket 7");
});
