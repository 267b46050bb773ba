import { statusTokenOf } from "@/lib/core/refunds/status-link";
import { runOf } from "@/tests/support/add-transfers";
import type { TestDesk } from "@/tests/support/open-test-desk";
import { preview } from "@/tests/support/process-file";
import { addTestTransferAccount, PAYOUT } from "@/tests/support/sample-ibans";

export const SAMPLE_REFERENCE = "SAMPLE-4711";

async function addSampleRun(app: TestDesk) {
  const providerAccountId = await addTestTransferAccount(app);
  const data = { partnerId: app.partner.partner.id, providerAccountId };
  await app.desk.db.write((tx) => tx.accountGrant.create({ data }));
  const { id: payment } = await app.addPayment({ providerAccount: providerAccountId });
  const refund = await app.request({ payment, full: true, payout: PAYOUT });
  await app.worker.drain();
  return runOf(app, [refund]);
}

/** Gives every page something to show. Returns a value for each parameter that a path can have. */
export async function addSampleRecords(app: TestDesk) {
  const payment = await app.addPayment({
    reference: SAMPLE_REFERENCE,
    orderId: "INV-2026-000123",
    amount: 2614_50,
    customer: { name: "Örnek Müşteri", email: "musteri@example.com" },
    items: [
      { reference: "ITEM-1", name: "Sample coat", quantity: 1, amount: 2000_00 },
      { reference: "ITEM-2", name: "Sample scarf", quantity: 3, amount: 614_50 },
    ],
  });
  const refund = await app.request({ payment: payment.id, amount: 100_00, reason: "returned" });
  await app.request({
    actor: app.users.support,
    payment: payment.id,
    amount: 250_00,
    reason: "damaged",
    note: "Sample note",
  });
  await app.request({ payment: (await app.addPayment({ lastFour: "0341" })).id, full: true });
  await app.worker.drain();
  const { id: partnerId, defaultAccountId: account } = app.partner.partner;
  const bulk = `reference,amount\n${SAMPLE_REFERENCE},10\nUNKNOWN,5`;
  const file = await preview(app, bulk, { kind: "refunds", actor: app.users.admin });
  return {
    fileId: file.id,
    guide: "support",
    download: "payments.csv",
    payment: payment.id,
    item: payment.items[0].id,
    refund: refund.id,
    token: statusTokenOf(app.desk, refund),
    reference: SAMPLE_REFERENCE,
    run: await addSampleRun(app),
    partnerId,
    account,
    name: "users.me",
  };
}

export function fillPath(path: string, values: Record<string, string>) {
  return path.replace(/\[\.*(\w+)\]/g, (_, name) => values[name] ?? "made-up");
}
