import { randomUUID } from "node:crypto";
import { isAppError, AppError } from "@/lib/base/errors/app-error";
import type { Terms } from "@/lib/core/refunds/plan-refund";
import type { RefundInput } from "@/lib/core/refunds/refund-input";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { OPEN_STATUSES, OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import { requestAndWait } from "@/lib/core/refunds/request-and-wait";
import type { RequestedRefund } from "@/lib/core/refunds/request-refund";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import type { RefundRecord } from "@/lib/db/models";
import type { PartnerCall } from "@/lib/features/partner-requests/partner-route";
import type { ProtocolName } from "@/lib/features/request-log/protocol-names";
import { toAppError } from "@/lib/platform/context/to-app-error";
import { idempotencyKeysOf } from "@/lib/platform/http/idempotency-key";
import type { ProtocolData } from "./protocol-data";

export interface ProtocolRefund {
  protocol: ProtocolName;
  input: RefundInput;
  terms: Terms;
  /** The protocol's own idempotency keys. */
  keys?: readonly string[];
  data?: ProtocolData;
}

const IN_DOUBT =
  "We cannot tell whether this refund was recorded. Do not send it as a new request: look the payment up first.";

/** Whether an error struck so late that the refund may exist. Such an error must not read as "try again". */
export function isInDoubt(refusal: AppError): boolean {
  return refusal.data.inDoubt === true;
}

/** Requests a refund for a provider's protocol, and waits for its verdict if one can come soon. */
export async function submitRefund(
  { desk, actor, request, requestId, trace }: PartnerCall<unknown>,
  { protocol, input, terms, data, keys: ownKeys = [] }: ProtocolRefund,
): Promise<RequestedRefund> {
  const given = [...ownKeys, ...idempotencyKeysOf(request)];
  const keys = given.length > 0 ? given : [`request:${randomUUID()}`];
  const submit = (): Promise<RequestedRefund> =>
    requestAndWait(desk, { actor, input, terms, keys, protocol: { name: protocol, data } });
  try {
    const requested = await submit().catch((error: unknown) => {
      if (isAppError(error)) throw error;
      // A commit can succeed and its acknowledgement be lost. The same keys find such a refund, or make it now.
      desk.log.warn({ err: error, requestId }, "A refund request failed, and is repeated once");
      return submit();
    });
    trace.refund = requested.refund;
    return requested;
  } catch (error) {
    if (isAppError(error)) throw error;
    throw new AppError(toAppError(desk, error, requestId).code, IN_DOUBT, { inDoubt: true });
  }
}

/** "declined" and "not_sent" are final, and no money has moved or will. */
export type Verdict = "paid" | "declined" | "not_sent" | "unfinished";

export interface ImmediateRefund extends RequestedRefund {
  verdict: Verdict;
  /** The bank takes this refund only after day-end. */
  needsDayEnd: boolean;
}

function verdictOf({ status, attention }: RefundRecord): Verdict {
  if (status === "succeeded") return "paid";
  // Under a dispute, an earlier attempt may have been paid whatever the status says.
  if (OPEN_STATUSES.includes(status) || attention === "mismatch") return "unfinished";
  return status === "cancelled" ? "not_sent" : "declined";
}

/** The refund as it stands after the try. If even that is not known, as it stood before: unfinished. */
async function tryToWithdraw(
  { desk, actor }: PartnerCall<unknown>,
  refund: RefundRecord,
): Promise<RefundRecord> {
  try {
    return await withdrawRefund(desk, { actor, refundId: refund.id });
  } catch (error) {
    // A refusal means that the worker took it first.
    if (!isAppError(error))
      desk.log.error({ err: error, refundId: refund.id }, "Could not withdraw a refund");
    return findRefund(desk.db.read, actor, refund.id).catch(() => refund);
  }
}

/**
 * For a caller that can hear only "paid", "failed" or "not known", and tries again on "failed". What would have to
 * wait is refused, and what turns out to have to wait is withdrawn, so that nothing is paid after a plain refusal.
 */
export async function refundAtOnce(
  call: PartnerCall<unknown>,
  wanted: ProtocolRefund,
): Promise<ImmediateRefund> {
  const terms: Terms = {
    ...wanted.terms,
    refuseApproval: true,
    refuseHold: true,
    // An unfinished refund goes back to "scheduled" if its send turns out not to have left.
    refuseWhile: ["scheduled", ...OUTSTANDING_STATUSES],
  };
  const requested = await submitRefund(call, { ...wanted, terms });
  const { status, protocol, waitingFor } = requested.refund;
  // An Idempotency-Key can name a refund that came by a protocol which promised to send it later.
  const mustNotStay = status === "scheduled" && protocol === wanted.protocol;
  const refund = mustNotStay ? await tryToWithdraw(call, requested.refund) : requested.refund;
  call.trace.refund = refund;
  return { ...requested, refund, verdict: verdictOf(refund), needsDayEnd: waitingFor === "day_end" };
}
