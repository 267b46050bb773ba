import { expect, onTestFinished, test } from "vitest";
import { addMs, DAY_MS } from "@/lib/base/calendar/clock";
import { connect } from "@/tests/stand-ins/connected-desk";
import { apiClient } from "@/tests/support/call-api";
import { startServing } from "@/tests/support/run-command";
import { testDesk } from "@/tests/support/test-desk";

test("the built server sends refunds, takes both kinds of callback, and logs no secret", async () => {
  const now = new Date();
  const t = await testDesk({ now: now.toISOString(), environment: { OUTBOUND_ALLOWED_RANGES: "127.0.0.1" } });
  const server = await startServing(["serve"], { ...t.environment, LOG_LEVEL: "debug" });
  onTestFinished(async () => void (await server.stop()));
  t.desk.settings.PUBLIC_URL = server.url;

  const secrets: string[] = [];
  for (const name of ["paynet", "payporter"] as const) {
    const { provider, partner, sell, ask } = await connect(t, name);
    const refund = await ask(await sell({ paidAt: addMs(now, -2 * DAY_MS).toISOString() }), 30_00);
    await expect.poll(async () => (await t.refund(refund.id)).resultCode).not.toBeNull();
    provider.finish("paid");
    t.clock.set(new Date());
    expect(await provider.callBack()).toBe(200);
    const { body } = await apiClient(server.url, partner.secret)(`GET /api/v1/refunds/${refund.id}`);
    expect(body.status).toBe("succeeded");
    expect(provider.ledger.payouts()).toEqual([30_00]);
    secrets.push(
      ...Object.values(provider.dialect.settings),
      ...provider.ledger.entries.flatMap(({ callbackUrl }) => callbackUrl?.slice(-64) ?? []),
    );
  }

  const { stdout, stderr } = await server.stop();
  expect(stdout + stderr).toContain("/api/callbacks/");
  for (const secret of secrets) expect(stdout + stderr).not.toContain(secret);
});
