import { AppError, invalidField } from "@/lib/base/errors/app-error";
import { maskIban } from "@/lib/base/iban/format-iban";
import { fingerprintOf } from "@/lib/base/text/hash";
import { refundableOf } from "@/lib/core/payments/breakdown";
import { lockPayment } from "@/lib/core/payments/find-payment";
import type { Payment, RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import { type Actor, apiKeyOf } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { auditRefund } from "./audit-refund";
import { scheduleOf } from "./choose-method";
import { commissionShare } from "./commission-share";
import { insertRefund } from "./insert-refund";
import { hasLostKeys } from "./lost-keys";
import { planRefund, type Terms } from "./plan-refund";
import type { RefundInput } from "./refund-input";
import { findRefund } from "./refund-record";
import { fingerprintOfPayout, storePayout } from "./stored-payout";

export interface RefundRequest {
  input: RefundInput;
  /** Idempotency keys, each with a prefix that says whose it is, such as "header:" or "form:". */
  keys: readonly string[];
  /** The refundable amount that the requester saw. The request stops if it is another by now. */
  seenRefundable?: bigint;
  terms?: Terms;
  /** The provider protocol by which the request came, and what it must remember. */
  protocol?: { name: string; data?: object };
  batchId?: string;
  parentId?: string;
  /** The manual account that pays instead of the payment's own, by its id. */
  transferFrom?: string;
}

export interface RequestedRefund {
  refund: RefundRecord;
  /** False when a key named an earlier refund. */
  created: boolean;
  paused: boolean;
}

async function fingerprintOfRequest(
  ctx: WriteContext,
  payment: Payment,
  { input, terms }: RefundRequest,
): Promise<string> {
  return fingerprintOf([
    [payment.id, input.currency ?? payment.currency, input.amount, input.full, terms?.voidOnly ?? false],
    input.items?.map((line) => [line.reference, line.quantity, line.amount]),
    [input.reason || null, input.note || null, input.returnedAt],
    // Absent without a payout, so that the keys of earlier releases still match.
    ...(input.payout ? [await fingerprintOfPayout(ctx, input.payout)] : []),
  ]);
}

async function createRefund(
  ctx: WriteContext,
  payment: Payment,
  request: RefundRequest,
): Promise<RequestedRefund> {
  const { tx, actor, now } = ctx;
  const { input, protocol, batchId, parentId, seenRefundable, transferFrom } = request;
  if (transferFrom && !input.payout) throw invalidField("payout.iban", "Enter the IBAN");
  const refundable = refundableOf(payment);
  if (seenRefundable !== undefined && seenRefundable !== refundable) {
    throw new AppError("balance_changed", "The refundable amount changed meanwhile. Nothing was requested.", {
      refundable: Number(refundable),
      currency: payment.currency,
    });
  }
  const source = actor.type === "partner" ? "api" : batchId ? "bulk" : "dashboard";
  const mayBeRepeat = source === "api" && payment.refunded > 0n && (await hasLostKeys(tx, payment));
  const terms = mayBeRepeat
    ? { ...request.terms, minApprovals: request.terms?.minApprovals || 1 }
    : request.terms;
  const plan = await planRefund(tx, {
    requester: actor,
    lock: (target) => tx.lock(target),
    payment,
    input,
    source,
    terms,
    now,
    transferFrom,
  });
  const { amount, lines, method, approvalsRequired, dueAt } = plan;
  const refund = await insertRefund(ctx, {
    payment,
    amount,
    lines,
    method,
    approvalsRequired,
    dueAt,
    source,
    batchId,
    parentId,
    ...(approvalsRequired > 0
      ? { status: "awaiting_approval" }
      : { status: "scheduled", approvedAt: now, ...scheduleOf(plan, now) }),
    commission: await commissionShare(tx, payment, amount),
    voidOnly: terms?.voidOnly ?? false,
    reason: input.reason || null,
    note: input.note || null,
    returnedAt: input.returnedAt,
    protocol: protocol?.name,
    protocolData: protocol?.data && JSON.stringify(protocol.data),
    requestedById: actor.type === "user" ? actor.id : null,
    apiKey: apiKeyOf(actor),
    ...plan.freed,
    runningTotal: plan.runningTotal,
    passedDailyLimit: plan.passedDailyLimit,
    providerAccountId: transferFrom,
    insteadOfCard: transferFrom !== undefined,
    maskedIban: input.payout && maskIban(input.payout.iban),
    rule: plan.rule && JSON.stringify(plan.rule),
  });
  if (input.payout) await storePayout(ctx, refund, input.payout);
  auditRefund(ctx, refund, "refund.requested", { source, required: approvalsRequired });
  return { refund, created: true, paused: plan.paused };
}

/** `requestRefund` as part of a larger write. A refusal is thrown before anything is written. */
export async function requestRefundIn(ctx: WriteContext, request: RefundRequest): Promise<RequestedRefund> {
  const { tx, actor } = ctx;
  requirePermission(actor, "refund.request");
  const payment = await lockPayment(tx, actor, request.input.payment);
  const { partnerId } = payment;
  const fingerprint = await fingerprintOfRequest(ctx, payment, request);
  const keys = [...new Set(request.keys)];
  const used =
    keys.length > 0 ? await tx.idempotencyKey.findMany({ where: { partnerId, key: { in: keys } } }) : [];
  const [earlier] = used;
  if (used.some((row) => row.fingerprint !== fingerprint || row.refundId !== earlier?.refundId)) {
    throw new AppError("idempotency_conflict", "This key was already used for a different refund request.");
  }
  const requested = earlier
    ? { refund: await findRefund(tx, actor, earlier.refundId), created: false, paused: false }
    : await createRefund(ctx, payment, request);

  // A repeat can bring a new key beside the known one, and may itself be repeated with that key alone.
  const data = keys
    .filter((key) => !used.some((row) => row.key === key))
    .map((key) => ({ partnerId, key, fingerprint, refundId: requested.refund.id }));
  if (data.length > 0) await tx.idempotencyKey.createMany({ data });
  return requested;
}

/** Reserves the amount, and queues the refund for approval or for sending. */
export function requestRefund(
  desk: Desk,
  { actor, ...request }: RefundRequest & { actor: Actor },
): Promise<RequestedRefund> {
  return runWrite(desk, actor, (ctx) => requestRefundIn(ctx, request));
}
