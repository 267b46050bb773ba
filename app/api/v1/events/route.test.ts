import { expect, test } from "vitest";
import type { EventJson } from "@/lib/features/webhooks/event-json";
import { apiClient } from "@/tests/support/call-api";
import { serveRoutes } from "@/tests/support/serve-routes";
import { testDesk } from "@/tests/support/test-desk";
import { testEndpoint } from "@/tests/support/test-endpoint";
import { ALLOW_LOOPBACK } from "@/tests/support/webhook-receiver";

async function openApi() {
  const app = await testDesk({ environment: ALLOW_LOOPBACK });
  const url = await serveRoutes(app);
  const api = apiClient(url, app.partner.secret);
  const events = async (query = "") =>
    (await api(`GET /api/v1/events${query}`)).body as { data: EventJson[]; nextCursor: string | null };
  async function refund() {
    const { id } = await app.request({ payment: (await app.addPayment()).id, amount: 30_00 });
    await app.worker.drain();
    return id;
  }
  return { app, url, api, events, refund };
}

test("the events are what the webhooks carried, in order", async () => {
  const { app, events, refund } = await openApi();
  const { receiver } = await testEndpoint(app);
  await refund();
  expect(receiver.received).toHaveLength(3);
  expect(await events()).toEqual({
    data: receiver.received.map(({ body }) => JSON.parse(body)),
    nextCursor: null,
  });
});

test("a caller pages to the end, and later resumes from the last event that it saw", async () => {
  const { events, refund } = await openApi();
  await refund();
  const first = await events("?limit=2");
  const second = await events(`?limit=2&cursor=${first.nextCursor}`);
  expect([...first.data, ...second.data].map(({ data }) => data.version)).toEqual([1, 2, 3]);
  expect(second.nextCursor).toBeNull();

  const resume = () => events(`?cursor=${second.data[0].id}`);
  expect(await resume()).toEqual({ data: [], nextCursor: null });
  const id = await refund();
  expect((await resume()).data.map(({ data }) => data.id)).toEqual([id, id, id]);
});

test("a partner sees no other's events, and a cursor that is not its own is refused", async () => {
  const { app, url, events, refund } = await openApi();
  await refund();
  const other = apiClient(url, (await app.addPartner()).secret);
  expect((await other("GET /api/v1/events")).body.data).toEqual([]);
  for (const cursor of [(await events()).data[0].id, "1", "%00"]) {
    expect(await other(`GET /api/v1/events?cursor=${cursor}`)).toMatchObject({
      status: 400,
      body: { code: "invalid_request", errors: [{ field: "cursor" }] },
    });
  }
  expect((await apiClient(url, "wrong")("GET /api/v1/events")).status).toBe(401);
});
