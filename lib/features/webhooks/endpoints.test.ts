import { expect, test } from "vitest";
import { testDesk } from "@/tests/support/test-desk";
import { testEndpoint } from "@/tests/support/test-endpoint";
import { ALLOW_LOOPBACK } from "@/tests/support/webhook-receiver";
import { addEndpoint } from "./add-endpoint";
import { changeEndpoint } from "./change-endpoint";
import { MAX_ENDPOINTS } from "./limits";
import { listDeliveries } from "./list-deliveries";
import { listEndpoints } from "./list-endpoints";
import { readDelivery } from "./read-delivery";
import { removeEndpoint } from "./remove-endpoint";
import { resendDelivery } from "./resend-delivery";
import { resendUndelivered } from "./resend-undelivered";
import { rotateEndpointSecret } from "./rotate-endpoint-secret";
import { sendTestEvent } from "./send-test-event";
import { switchEndpoint } from "./switch-endpoint";

async function openApp() {
  const app = await testDesk({ environment: ALLOW_LOOPBACK });
  const endpoint = await testEndpoint(app);
  return {
    app,
    desk: app.desk,
    actor: app.users.admin,
    partnerId: app.partner.actor.id,
    url: endpoint.receiver.url,
    ...endpoint,
  };
}

test("a secret is kept sealed, and the audit log has only the URL's host", async () => {
  const { desk, actor, partnerId, endpointId, url } = await openApp();
  await rotateEndpointSecret(desk, { actor, endpointId });
  const audit = JSON.stringify(await desk.db.read.auditEvent.findMany());
  const rest = JSON.stringify([
    await desk.db.read.webhookEndpoint.findMany(),
    await listEndpoints(desk, { actor, partnerId }),
  ]);
  expect(audit + rest).not.toContain("whsec_");
  expect(audit).toContain(new URL(url).host);
  expect(audit).not.toContain("shop=1");
});

test("endpoints are limited in number, and a removed one makes room", async () => {
  const { desk, actor, partnerId, endpointId, url } = await openApp();
  const add = () => addEndpoint(desk, { actor, partnerId, url, format: "standard" });
  const added = await Promise.allSettled(Array.from({ length: MAX_ENDPOINTS }, add));
  expect(added.filter(({ status }) => status === "rejected")).toHaveLength(1);
  await removeEndpoint(desk, { actor, endpointId });
  await add();
  expect(await listEndpoints(desk, { actor, partnerId })).toHaveLength(MAX_ENDPOINTS);
});

test("a bad URL is refused by name, when added and when changed", async () => {
  const { desk, actor, partnerId, endpointId } = await openApp();
  const refusal = { code: "invalid_request", data: { errors: [{ field: "url" }] } };
  await expect(
    addEndpoint(desk, { actor, partnerId, url: "hook", format: "standard" }),
  ).rejects.toMatchObject(refusal);
  await expect(changeEndpoint(desk, { actor, endpointId, url: "hook" })).rejects.toMatchObject(refusal);
});

test("the log pages from the newest, and filters by endpoint and status", async () => {
  const { app, desk, actor, partnerId, endpointId } = await openApp();
  const failing = await testEndpoint(app, "paytalya");
  failing.receiver.answer = (response) => response.writeHead(500).end();
  const payment = (await app.addPayment()).id;
  for (let count = 0; count < 7; count += 1) await app.request({ payment, amount: 1 });
  await app.worker.drain();

  const list = (filter: object) => listDeliveries(desk, { actor, partnerId, ...filter });
  const first = await list({ endpoint: endpointId });
  const second = await list({ endpoint: endpointId, cursor: first.nextCursor });
  expect([first.data.length, first.data[0].type]).toEqual([20, "refund.succeeded"]);
  expect(second).toMatchObject({
    nextCursor: null,
    data: [{ type: "refund.scheduled", refundNumber: expect.stringMatching(/^R-/) }],
  });
  expect((await list({ status: "pending" })).data.map(({ format }) => format)).toEqual(
    Array(7).fill("paytalya"),
  );
  expect((await list({ endpoint: "callbacks" })).data).toEqual([]);
  expect((await list({ partnerId: (await app.addPartner()).actor.id })).data).toEqual([]);
});

test("only an admin manages endpoints and reads their log", async () => {
  const { app, desk, partnerId, endpointId, url } = await openApp();
  const { deliveryId } = await sendTestEvent(desk, { actor: app.users.admin, endpointId });
  for (const actor of [app.users.finance, app.partner.actor]) {
    for (const operation of [
      () => addEndpoint(desk, { actor, partnerId, url, format: "standard" }),
      () => changeEndpoint(desk, { actor, endpointId, url }),
      () => switchEndpoint(desk, { actor, endpointId, enabled: false }),
      ...[removeEndpoint, rotateEndpointSecret, sendTestEvent, resendUndelivered].map(
        (run) => () => run(desk, { actor, endpointId }),
      ),
      ...[resendDelivery, readDelivery].map((run) => () => run(desk, { actor, deliveryId })),
      ...[listEndpoints, listDeliveries].map((run) => () => run(desk, { actor, partnerId })),
    ]) {
      await expect(operation()).rejects.toMatchObject({ code: "forbidden" });
    }
  }
});
