import { setTimeout as sleep } from "node:timers/promises";
import type { Refund } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { askForSale, askProvider } from "./ask-provider";
import { beginCall } from "./begin-call";
import { recordSaleReading } from "./check-sale";
import { type Connectors, referenceOf } from "./connector";
import { recordAnswer } from "./record-answer";
import { WORKER_NAME } from "./recover-sends";

/** About as long as another node holds a payment. It is real time, like the lock itself. */
const BUSY_PAUSE_MS = 10;

/** Sends a due refund or looks it up. If the answer cannot be saved, the lease runs out and a look-up finds it. */
export async function sendOrLookUp(
  desk: Desk,
  connectors: Connectors,
  { id: refundId, paymentId }: Pick<Refund, "id" | "paymentId">,
): Promise<void> {
  const call = await beginCall(desk, {
    refundId,
    paymentId,
    worker: WORKER_NAME,
    canReadSale: ({ connector }, payment) => Boolean(connectors[connector]?.readSale && referenceOf(payment)),
  });
  if (call === "busy") return sleep(BUSY_PAUSE_MS);
  if (!call) return;
  const connector = connectors[call.account.connector];
  if (call.kind === "read_sale")
    return recordSaleReading(desk, call, await askForSale(desk, connector, call));
  const answer = await askProvider(desk, connector, call);
  await recordAnswer(desk, {
    refundId,
    kind: call.kind,
    attemptId: call.attempt.id,
    startedAt: call.startedAt,
    answer,
  });
}
