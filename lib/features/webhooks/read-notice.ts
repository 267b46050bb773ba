import { findRefund } from "@/lib/core/refunds/refund-record";
import type { Reader } from "@/lib/db/database";
import type { RefundEvent } from "@/lib/db/models";
import { WORKER } from "@/lib/platform/permissions/actor";
import { eventJson } from "./event-json";
import type { Notice } from "./format";

/** An event with its refund put back to what the event says, since a late delivery must not tell of later changes. */
export async function readNotice(reader: Reader, event: RefundEvent): Promise<Notice> {
  const { status, version, method, amount, settledAt, ...rest } = eventJson(event).data;
  const { providerRefundId, resultCode, resultMessage, authCode, bankReference } = rest;
  return {
    id: event.id,
    occurredAt: event.createdAt,
    refund: {
      ...(await findRefund(reader, WORKER, event.refundId)),
      status,
      version,
      method,
      providerRefundId,
      resultCode,
      resultMessage,
      authCode,
      bankReference,
      amount: BigInt(amount),
      settledAt: settledAt ? new Date(settledAt) : null,
      updatedAt: event.createdAt,
    },
  };
}
