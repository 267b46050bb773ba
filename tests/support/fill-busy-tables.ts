import { newId } from "@/lib/base/text/new-id";
import { retirePayment } from "@/lib/core/recording/retire-payment";
import { flushRequestLog, logRequest } from "@/lib/features/request-log/log-request";
import { importLines } from "./import-file";
import type { TestDesk } from "./open-test-desk";

/** Uses the product until each table on the prepared path has rows, most of them several that differ. */
export async function fillBusyTables(t: TestDesk): Promise<void> {
  const { desk, partner } = t;
  await t.addPartner();
  for (const lastFour of ["0002", "4242"]) {
    const items = [{ reference: `ITEM-${lastFour}`, name: "Mug", quantity: 2, amount: 100_00 }];
    const { id } = await t.addPayment({ lastFour, items, providerReference: `BANK-${lastFour}` });
    const refund = await t.request({ payment: id, amount: 30_00, keys: [`header:${lastFour}`] });
    logRequest(desk, {
      ...{
        id: newId(),
        receivedAt: desk.clock.now(),
        durationMs: 3,
        protocol: "api",
        address: "127.0.0.1",
      },
      ...{
        method: "POST",
        url: "http://127.0.0.1/api/v1/refunds",
        headers: new Headers(),
        requestBody: "{}",
      },
      ...{ httpStatus: 201, responseBody: "{}", refund },
    });
  }
  await flushRequestLog(desk);
  await importLines(t, [
    "reference,amount,currency,paid_at,refunded",
    "A,100,TRY,2026-06-01,30",
    "B,50,USD,2026-06-02,5",
  ]);
  const { id: payment, reference } = await t.addPayment();
  await retirePayment(desk, { actor: t.users.finance, payment, input: {} });
  await t.addPayment({ reference, amount: 90_00 });
  // Written last and directly, so that nothing is ever delivered to it.
  await desk.db.write((tx) =>
    tx.webhookEndpoint.create({
      data: {
        id: newId(),
        partnerId: partner.actor.id,
        url: "http://127.0.0.1/hook",
        format: "standard",
        sealedSecret: "sealed",
        createdAt: desk.clock.now(),
      },
    }),
  );
}
