import { Webhook } from "standardwebhooks";
import { vi } from "vitest";
import type { Prisma, RefundRecord } from "@/lib/db/models";
import type { Environment } from "@/lib/platform/context/settings";
import type { TestDesk } from "./open-test-desk";
import { testDesk } from "./test-desk";
import { ALLOW_LOOPBACK, type Received } from "./webhook-receiver";

/** A test desk whose deliveries may reach a receiver on loopback. */
export function webhookDesk(environment: Environment = {}): Promise<TestDesk> {
  return testDesk({ environment: { ...ALLOW_LOOPBACK, ...environment } });
}

/** Three events: scheduled, processing and the verdict. */
export async function sentRefund(app: TestDesk, lastFour?: string): Promise<RefundRecord> {
  const refund = await app.request({ payment: (await app.addPayment({ lastFour })).id, amount: 30_00 });
  await app.worker.drain();
  return app.refund(refund.id);
}

/** One event, which nothing has tried to deliver yet. */
export async function queuedRefund(app: TestDesk): Promise<RefundRecord> {
  return app.request({ actor: app.users.support, payment: (await app.addPayment()).id, amount: 30_00 });
}

export function deliveries({
  desk,
}: TestDesk): Promise<Prisma.WebhookDeliveryGetPayload<{ include: { attempts: true } }>[]> {
  return desk.db.read.webhookDelivery.findMany({
    include: { attempts: { orderBy: { seq: "asc" } } },
    orderBy: { seq: "asc" },
  });
}

/** Checks a request as a partner would. The package compares the timestamp with the machine's clock. */
export function verifyWebhook({ clock }: TestDesk, secret: string, { body, headers }: Received): unknown {
  const now = vi.spyOn(Date, "now").mockReturnValue(clock.now().getTime());
  try {
    return new Webhook(secret).verify(body, headers);
  } finally {
    now.mockRestore();
  }
}
