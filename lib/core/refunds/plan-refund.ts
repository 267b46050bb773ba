import { addMs, DAY_MS } from "@/lib/base/calendar/clock";
import { invalidField, AppError } from "@/lib/base/errors/app-error";
import { readEarlierRefunds } from "@/lib/core/payments/earlier-records";
import { readItems } from "@/lib/core/payments/find-payment";
import { isInBasket, missingProviderId } from "@/lib/core/payments/provider-ids";
import type { Reader } from "@/lib/db/database";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type {
  Installation,
  Item,
  Line,
  Payment,
  ProviderAccount,
  RefundSource,
  RefundStatus,
} from "@/lib/db/models";
import { readInstallation } from "@/lib/platform/context/installation";
import { allocateRefund, type Allocation } from "./allocate-refund";
import { chooseMethod, type Timing } from "./choose-method";
import { type DailyLimitRequest, findPassedDailyLimit } from "./daily-limit";
import { findFreed, type FreedBy } from "./find-freed";
import { matchRule, readRules, type RuleJson } from "./match-rule";
import type { RefundInput } from "./refund-input";
import { ALREADY_PAID } from "./refund-states";
import { requireTransferAccount } from "./transfer-instead";

/** What a caller's protocol cannot express, and so must have refused. Terms only ever make a request stricter. */
export interface Terms {
  minApprovals?: number;
  /** Refuse, rather than queue, a refund that needs approval, or whose payment is held for a person. */
  refuseApproval?: boolean;
  /** Refuse, rather than hold, a part on the day of sale. */
  refuseHold?: boolean;
  /** Refuse while the payment has a refund in one of these statuses. */
  refuseWhile?: readonly RefundStatus[];
  /** The caller asked for a cancel, which must never turn into a credit. */
  voidOnly?: boolean;
}

export interface PlanRequest extends DailyLimitRequest {
  input: RefundInput;
  source: RefundSource;
  terms?: Terms;
  /** The payment's items, for a caller that plans several refunds and counts the earlier ones itself. */
  items?: readonly Item[];
  /** The manual account that pays instead of the payment's own, by its id. A transfer has no window and no day-end. */
  transferFrom?: string;
}

export interface RefundPlan extends Allocation, Timing {
  rule: RuleJson | null;
  runningTotal: bigint;
  approvalsRequired: number;
  /** The requester's daily limit, if nothing else asks for an approval. */
  passedDailyLimit: bigint | null;
  freed: FreedBy | null;
  dueAt: Date;
  /** Sending is paused for the account or the whole installation. */
  paused: boolean;
}

export function requireRefundable(payment: Payment, currency?: string | null): void {
  if (payment.status !== "captured" && payment.status !== "partially_refunded") {
    throw new AppError("payment_not_refundable", `A payment that is ${payment.status} cannot be refunded.`, {
      paymentStatus: payment.status,
    });
  }
  if (currency && currency !== payment.currency) {
    throw new AppError("currency_mismatch", `This payment is in ${payment.currency}, not ${currency}.`, {
      currency: payment.currency,
    });
  }
}

export function windowEndOf(
  payment: Pick<Payment, "paidAt">,
  account: Pick<ProviderAccount, "refundWindowDays">,
): Date {
  return addMs(payment.paidAt, account.refundWindowDays * DAY_MS);
}

export function requireManualAccount({ connector }: Pick<ProviderAccount, "connector">): void {
  if (connector === "manual") return;
  throw new AppError(
    "payout_not_supported",
    "This payment is refunded to the card that paid. Only a refund on a manual account takes a payout.",
  );
}

function requireOpenWindow(payment: Payment, account: ProviderAccount, now: Date): void {
  const closedAt = windowEndOf(payment, account);
  if (now <= closedAt) return;
  const days = account.refundWindowDays;
  throw new AppError("refund_window_closed", `This provider takes refunds for ${days} days after the sale.`, {
    days,
    closedAt: closedAt.toISOString(),
  });
}

async function requireNoneIn(
  reader: Reader,
  payment: Payment,
  statuses: readonly RefundStatus[] = [],
): Promise<void> {
  if (statuses.length === 0 || payment.reserved === 0n) return;
  // A caller that heard "not known yet" must not get past its refund when a new IBAN has sent that back for approval.
  const sentBack = statuses.includes("processing")
    ? [{ status: "awaiting_approval", payoutVersion: { gt: 0 } } as const]
    : [];
  const open = await reader.refund.findFirst({
    where: { paymentId: payment.id, OR: [{ status: { in: [...statuses] } }, ...sentBack] },
  });
  if (open) throw new AppError("refund_in_progress", "An earlier refund of this payment is not settled yet.");
}

/** Rules keep an archived reason, so staff could otherwise still claim what it exempts. */
async function requireReasonInUse(reader: Reader, { input: { reason }, source }: PlanRequest): Promise<void> {
  // A partner's reason is its own word, and its program cannot know of our list.
  if (source === "api" || !reason) return;
  const listed = await reader.reason.findUnique({ where: { code: reason } });
  if (listed?.archived) throw invalidField("reason", "This reason is archived");
}

function requireProviderIds(
  { connector }: ProviderAccount,
  payment: Payment,
  { items, lines }: { items: readonly Item[]; lines: readonly Line[] },
): void {
  const asked = items.filter((item) => !isInBasket(item) || lines.some(({ itemId }) => itemId === item.id));
  if (!missingProviderId(connector, payment, asked)) return;
  throw new AppError(
    "provider_reference_missing",
    "The provider's id of this payment or of an item is missing.",
  );
}

function requireTiming({ method, heldUntil }: Timing, terms: Terms): void {
  if (terms.voidOnly && method !== "void") {
    throw new AppError(
      "void_not_possible",
      "Only a whole payment can be cancelled, on the day of sale. Refund it instead.",
    );
  }
  if (terms.refuseHold && heldUntil) {
    const availableAt = heldUntil.toISOString();
    throw new AppError(
      "refund_not_yet_available",
      `A part can be refunded after day-end, from ${availableAt}.`,
      {
        availableAt,
      },
    );
  }
}

/** Whoever heard that a refund failed may not have heard that it was paid after all, and ask anew. */
async function repeatsPaid(reader: Reader, payment: Payment, amount: bigint): Promise<boolean> {
  const own = payment.refunded === 0n ? [] : await readRefundsOf(reader, payment.id);
  return [...(await readEarlierRefunds(reader, payment)), ...own].some(
    (one) => one.amount === amount && one.status === "failed" && one.resultCode === ALREADY_PAID.code,
  );
}

async function decideApprovals(
  reader: Reader,
  request: PlanRequest,
  { amount, installation }: { amount: bigint; installation: Installation },
): Promise<Pick<RefundPlan, "rule" | "runningTotal" | "approvalsRequired" | "passedDailyLimit" | "freed">> {
  const { payment, input, source, terms = {}, transferFrom } = request;
  const runningTotal = payment.refunded + payment.reserved + amount;
  const { rule, approvals } = matchRule(await readRules(reader), {
    source,
    partnerId: payment.partnerId,
    currency: payment.currency,
    reason: input.reason ?? null,
    runningTotal,
  });
  if (approvals === "blocked") throw new AppError("refund_blocked", "An approval rule blocks this refund.");
  const freed = await findFreed(reader, payment, amount);
  const asked = Math.max(approvals, terms.minApprovals ?? 0, freed || transferFrom ? 1 : 0);
  const onItsOwn = asked === 0 && (await repeatsPaid(reader, payment, amount)) ? 1 : asked;
  const passedDailyLimit =
    onItsOwn === 0 ? await findPassedDailyLimit(reader, request, { amount, installation }) : null;
  const approvalsRequired = passedDailyLimit === null ? onItsOwn : 1;
  if (terms.refuseApproval && approvalsRequired > 0) {
    const why = passedDailyLimit === null ? "" : ", because it is past the daily limit";
    const message = `This refund needs approval${why}. Request it in the dashboard or through POST /api/v1/refunds.`;
    throw new AppError("approval_required", message, { approvalsRequired });
  }
  if (terms.refuseApproval && payment.hold) {
    const message =
      "Finance must look at this payment before it is refunded. Request the refund in the dashboard or through POST /api/v1/refunds.";
    throw new AppError("approval_required", message, { approvalsRequired });
  }
  return { rule, runningTotal, approvalsRequired, passedDailyLimit, freed };
}

/** Applies every refund rule and says what would happen, or refuses. Previews and requests both go through it. */
export async function planRefund(reader: Reader, request: PlanRequest): Promise<RefundPlan> {
  const { payment, input, terms = {}, now, transferFrom } = request;
  if (input.returnedAt && input.returnedAt > now) {
    throw invalidField("returnedAt", "Must not lie in the future");
  }
  requireRefundable(payment, input.currency);
  await requireReasonInUse(reader, request);
  const account = transferFrom
    ? await requireTransferAccount(reader, payment, transferFrom)
    : await reader.providerAccount.findUniqueOrThrow({ where: { id: payment.providerAccountId } });
  if (input.payout) requireManualAccount(account);
  if (!transferFrom) requireOpenWindow(payment, account, now);
  await requireNoneIn(reader, payment, terms.refuseWhile);
  const items = request.items ?? (await readItems(reader, payment));
  const allocation = allocateRefund(payment, items, input);
  const insteadOfCard = transferFrom !== undefined;
  const timing = chooseMethod({ amount: allocation.amount, payment, account, now, insteadOfCard });
  // Partners' programs expect such a refund to be accepted, and to fail with this code.
  if (request.source !== "api")
    requireProviderIds(account, payment, { items, lines: timing.method === "void" ? [] : allocation.lines });
  requireTiming(timing, terms);
  const installation = await readInstallation(reader);
  const { refundDueDays, restoredAt } = installation;
  const approval = await decideApprovals(reader, request, { amount: allocation.amount, installation });
  return {
    ...allocation,
    ...timing,
    ...approval,
    dueAt: addMs(input.returnedAt ?? now, refundDueDays * DAY_MS),
    paused: account.pausedAt !== null || restoredAt !== null,
  };
}
