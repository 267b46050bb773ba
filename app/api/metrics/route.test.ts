import { expect, test } from "vitest";
import { serveRoutes } from "@/tests/support/serve-routes";
import { testDesk } from "@/tests/support/test-desk";

const METRICS_TOKEN = "m".repeat(32);
const scrape = (url, token) => fetch(`${url}/api/metrics`, { headers: { authorization: `Bearer ${token}` } });

test("metrics tell the state of the queues to the token's holder alone", async () => {
  const t = await testDesk({ environment: { METRICS_TOKEN } });
  const url = await serveRoutes(t);
  const { id: payment } = await t.addPayment({ lastFour: "0341" });
  await t.request({ payment, amount: 1 });
  await t.request({ payment, amount: 1, actor: t.users.support });
  await t.worker.drain();
  await t.pass(60_000);

  expect((await scrape(url, t.partner.secret)).status).toBe(401);
  expect((await (await scrape(url, METRICS_TOKEN)).text()).split("\n")).toEqual(
    expect.arrayContaining([
      'refund_desk_open_refunds{status="unknown"} 1',
      "refund_desk_approval_queue_age_seconds 60",
      'refund_desk_provider_latency_seconds{account="Sample Shop 1 (sandbox)",connector="sandbox",quantile="0.95"} 0',
      "refund_desk_webhook_backlog 0",
      "refund_desk_live_workers 1",
    ]),
  );
});

test("without a token in the settings, nobody gets metrics", async () => {
  expect((await scrape(await serveRoutes(await testDesk()), "undefined")).status).toBe(401);
});
