import { describe, expect, test } from "vitest";
import { MINUTE_MS } from "@/lib/base/calendar/clock";
import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { createRefundJob } from "@/lib/entry/worker/refund-job";
import { createWorker } from "@/lib/entry/worker/worker";
import { insertAccount } from "@/lib/features/provider-accounts/insert-account";
import { verify } from "@/lib/features/verify/verify";
import { setCurrentDesk } from "@/lib/platform/context/current-desk";
import { runWrite } from "@/lib/platform/context/write-context";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { CONNECTORS } from "@/lib/providers/registry";
import { testConnection } from "@/lib/providers/shared/test-connection";
import { PROVIDERS } from "@/tests/stand-ins/start-stand-in";
import { EARLIER_TODAY } from "@/tests/support/open-test-desk";
import { serveRoutes } from "@/tests/support/serve-routes";
import { testDesk } from "@/tests/support/test-desk";

const environment = { OUTBOUND_ALLOWED_RANGES: "127.0.0.1" };

describe.each(PROVIDERS)("the %s connector and another desk that serves its protocol", (name) => {
  test("agree on credits, a void and a decline", async () => {
    // A process serves one desk at a time, so `far` holds its callbacks back until it is `near`'s turn.
    const near = await testDesk({ environment });
    const far = await testDesk({ environment, jobs: [createRefundJob(CONNECTORS)] });
    await serveRoutes(near);
    const baseUrl = await serveRoutes(far);
    const { apiKey, secret } = far.partner;
    const settings = {
      baseUrl,
      apiKey: name === "paytalya" ? secret : apiKey,
      apiSecret: secret,
      secretKey: secret,
    };
    const account = await runWrite(near.desk, COMMAND_LINE, (ctx) =>
      insertAccount(ctx, { name: "Another desk", connector: name, settings }),
    );
    const partner = await near.addPartner({ sandbox: false, accountId: account.id });
    // We do not serve the look-up by reference_no with which Paynet's keys are tested.
    if (name !== "paynet")
      expect((await testConnection(near.desk, CONNECTORS[name], settings)).result).toBe(
        "credentials_accepted",
      );

    async function refund(amount, { items = [], lastFour = undefined, ...fields } = {}) {
      const lines = items.map((each, index) => ({
        reference: `item-${index}`,
        name: "Sample",
        quantity: 1,
        amount: each,
      }));
      const theirs = await far.addPayment({ ...fields, lastFour, items: lines });
      const ours = await near.addPayment({
        ...fields,
        partner,
        providerReference: theirs.reference,
        items: lines.map((line) => ({ ...line, providerReference: line.reference })),
      });
      const { id } = await near.request({ actor: partner.actor, payment: ours.id, amount });
      await near.worker.drain();
      for (const waiting of await far.desk.db.read.refund.findMany({
        where: { status: "awaiting_approval" },
      }))
        await approveRefund(far.desk, { actor: far.users.finance, refundId: waiting.id });
      await far.worker.drain();
      setCurrentDesk(near.desk);
      await createWorker(far.desk).drain();
      setCurrentDesk(far.desk);
      far.clock.advance(MINUTE_MS);
      await near.pass(MINUTE_MS);

      const [here, there] = [await near.payment(ours.id), await far.payment(theirs.id)];
      expect([here.status, here.refunded, here.reserved]).toEqual([
        there.status,
        there.refunded,
        there.reserved,
      ]);
      return near.refund(id);
    }

    expect(await refund(30_50)).toMatchObject({ status: "succeeded", method: "credit", attention: null });
    expect(await refund(10_00, { items: [60_00, 40_00] })).toMatchObject({
      status: "succeeded",
      amount: 10_00n,
    });
    expect(await refund(100_00, { paidAt: EARLIER_TODAY })).toMatchObject({
      status: "succeeded",
      method: "void",
    });
    expect(await refund(30_00, { lastFour: "0002" })).toMatchObject({ status: "failed", attention: null });
    expect((await verify(near.desk.db)).differences).toEqual([]);
  });
});
