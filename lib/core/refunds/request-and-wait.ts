import { addMs, SECOND_MS } from "@/lib/base/calendar/clock";
import { holdOf } from "@/lib/core/payments/breakdown";
import type { RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { findRefund } from "./refund-record";
import { OUTSTANDING_STATUSES } from "./refund-states";
import { type RefundRequest, type RequestedRefund, requestRefund } from "./request-refund";

export const MAX_WAIT_MS = 20 * SECOND_MS;
/** For a worker in another process, whose signals do not reach this one. */
const POLL_MS = 200;

/** Whether the refund is on its way to a verdict that needs neither a person nor a later day. */
async function isUnderWay({ db }: Desk, refund: RefundRecord): Promise<boolean> {
  if (refund.status === "processing") return refund.attention === null;
  if (holdOf(refund.payment, refund.amount)) return false;
  if (refund.waitingFor !== "earlier_refund") return refund.waitingFor === "turn";
  const stuck = await db.read.refund.findFirst({
    where: { paymentId: refund.paymentId, status: { in: OUTSTANDING_STATUSES }, attention: { not: null } },
  });
  return !stuck;
}

/**
 * Requests a refund and, if it can be sent now, waits for its verdict. After `MAX_WAIT_MS` it gives the refund as
 * it stands. The wait changes nothing: the worker carries on whether or not anyone listens.
 */
export async function requestAndWait(
  desk: Desk,
  request: RefundRequest & { actor: Actor },
): Promise<RequestedRefund> {
  const { clock, signals } = desk;
  const deadline = addMs(clock.now(), MAX_WAIT_MS);
  const requested = await requestRefund(desk, request);
  let { refund } = requested;
  // A repeat may have changed between its read and this line. A new refund cannot have.
  let news: RefundRecord | "unread" | null = requested.created ? null : "unread";
  let wake = (): void => {};
  function onChange(changed: RefundRecord): void {
    if (changed.id === refund.id) news = changed;
    else if (changed.paymentId === refund.paymentId && changed.attention) news = "unread";
    else return;
    wake();
  }

  signals.on("refundChanged", onChange);
  try {
    while (!requested.paused && (await isUnderWay(desk, refund)) && clock.now() < deadline) {
      if (!news) {
        let cancelTimer = (): void => {};
        await new Promise<void>((resolve) => {
          wake = resolve;
          cancelTimer = clock.setTimer(POLL_MS, resolve);
        });
        cancelTimer();
      }
      const heard: RefundRecord | "unread" = news ?? "unread";
      news = null;
      refund = heard === "unread" ? await findRefund(desk.db.read, request.actor, refund.id) : heard;
    }
  } catch (error) {
    // The refund is committed. An error from here would tell the caller that it is not.
    desk.log.error({ err: error, refundId: refund.id }, "Could not follow a refund to its verdict");
  } finally {
    signals.off("refundChanged", onChange);
  }
  return { ...requested, refund };
}
