import { sha256 } from "@/lib/base/text/hash";
import { newId } from "@/lib/base/text/new-id";
import { MAX_PAYMENTS_OF_ORDER } from "@/lib/core/payments/duplicates";
import { openCase } from "@/lib/core/payments/payment-cases";
import { type CaseNotice, setSaleCheck } from "@/lib/core/payments/sale-cases";
import { updateCasesAndHold } from "@/lib/core/payments/update-cases-and-hold";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import { updateRefund } from "@/lib/core/refunds/update-refund";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { Payment, Prisma, ProviderNotice, Refund } from "@/lib/db/models";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import { PROVIDER } from "@/lib/platform/permissions/actor";
import { idOf } from "./act-on-callback";
import { applyAnswer } from "./apply-answer";
import { bringCallForward } from "./bring-call-forward";
import type { Callback } from "./connector";
import { saveFinishedAttempt } from "./save-finished-attempt";

/** A verified callback about a refund, with no id that we know. */
export interface Notice {
  /** What every delivery of it has, and no other notice. */
  key: string;
  /** The provider's id of the sale. */
  reference: string | null;
  orderId?: string | null;
  /** Null if it tells neither that a refund was paid nor that one failed. */
  paid: boolean | null;
  money?: { amount: bigint; currency: string };
  /** The provider has by itself paid a refund that it first refused. */
  retry?: { code: string; message: string };
}

async function findPayments(reader: Reader, providerAccountId: string, notice: Notice): Promise<Payment[]> {
  const [providerReference, orderId] = [idOf(notice.reference), idOf(notice.orderId ?? null)];
  if (providerReference) return reader.payment.findMany({ where: { providerAccountId, providerReference } });
  if (!orderId) return [];
  // The index of orders starts with the partner.
  const partners = await reader.partner.findMany({ select: { id: true } });
  return reader.payment.findMany({
    where: { partnerId: { in: partners.map(({ id }) => id) }, orderId, providerAccountId },
    orderBy: { seq: "asc" },
    take: MAX_PAYMENTS_OF_ORDER,
  });
}

/** Calls a person to a refund that we hold as failed, and has it looked up for them. */
async function disputeFailed(
  ctx: WriteContext,
  failed: Refund,
  said: NonNullable<Notice["retry"]>,
): Promise<void> {
  const { tx, now } = ctx;
  const answer = { outcome: "mismatch", ...said } as const;
  const report = { kind: "callback", attemptId: failed.attemptId ?? "", answer } as const;
  await saveFinishedAttempt(ctx, failed, report);
  const disputed = await applyAnswer(ctx, await findRefund(tx, PROVIDER, failed.id), report);
  await updateRefund(ctx, disputed, { nextActionAt: now });
}

/** Counts notices against the refunds that they could be about: "open" if only an open one is left for this. */
function fitOf(
  { paid, money, retry }: Pick<Notice, "paid" | "money" | "retry">,
  earlier: readonly ProviderNotice[],
  refunds: readonly Refund[],
): "fits" | "open" | "none" {
  // A provider that names amounts also names its refunds, so one whose id we know is not meant.
  const alike = refunds.filter(
    (one) => !money || (one.amount === money.amount && one.providerRefundId === null),
  );
  const told = earlier.filter((one) => one.paid === paid && one.amount === (money?.amount ?? null)).length;
  const count = (...statuses: Refund["status"][]): number =>
    alike.filter(({ status }) => statuses.includes(status)).length;
  // The lines that a provider refused have no send of their own to dispute.
  if (retry && count("failed") > 0) return "none";
  const finished = count(paid ? "succeeded" : "failed");
  if (told < finished) return "fits";
  if (told < finished + count(...OUTSTANDING_STATUSES)) return "open";
  // A refund that failed in the provider's panel changes nothing, unless it may be one that we count as paid.
  return paid || count("succeeded") > 0 ? "none" : "fits";
}

async function weigh(
  ctx: WriteContext,
  payment: Payment,
  notice: Pick<Notice, "money" | "retry"> & { paid: boolean },
  { earlier, refunds: all }: { earlier: ProviderNotice[]; refunds: Refund[] },
): Promise<void> {
  // A transfer must not explain a "paid" that is about the card.
  const refunds = all.filter(({ insteadOfCard }) => !insteadOfCard);
  const failed = refunds.findLast(({ status, attemptId }) => status === "failed" && attemptId);
  if (notice.retry && failed) return disputeFailed(ctx, failed, notice.retry);
  const fit = fitOf(notice, earlier, refunds);
  if (fit === "fits") return;
  // If ours then fails, the notice was about another refund, which reading the sale again will show.
  const current =
    notice.paid && payment.saleCheck === "matched" ? await setSaleCheck(ctx, payment, null) : payment;
  if (fit === "open") return;
  const amount = notice.money?.currency === payment.currency ? notice.money.amount : null;
  const data: CaseNotice = { paid: notice.paid, amount: amount === null ? null : Number(amount) };
  await openCase(ctx, current, { kind: "provider_notice", amount: amount || payment.amount, data });
  await updateCasesAndHold(ctx, current);
}

/** Brings the look-up of an outstanding refund forward. A notice that fits no refund of ours goes to a person. */
export function recordProviderNotice({ desk, account }: Callback<unknown>, notice: Notice): Promise<void> {
  const { paid, money } = notice;
  const named = { providerAccountId: account.id, key: sha256(notice.key) };
  return runWrite(desk, PROVIDER, async (ctx) => {
    const { tx, now } = ctx;
    const payments = await findPayments(tx, account.id, notice);
    for (const { id } of payments) await tx.lock({ payment: id });
    const isNews = paid !== null && !(await tx.providerNotice.findFirst({ where: named }));
    const reference = idOf(notice.reference) ?? idOf(notice.orderId ?? null);
    const keep = (paymentId: string | null): Promise<unknown> =>
      tx.providerNotice.createMany({
        data: {
          id: newId(),
          ...named,
          paymentId,
          reference,
          paid: paid === true,
          ...money,
          receivedAt: now,
          isOpen: !paymentId,
        },
      });
    if (isNews && payments.length === 0) await keep(null);

    for (const { id: paymentId } of payments) {
      const refunds = await readRefundsOf(tx, paymentId);
      const outstanding = refunds.find(({ status }) => OUTSTANDING_STATUSES.includes(status));
      if (outstanding) await bringCallForward(ctx, await findRefund(tx, PROVIDER, outstanding.id));
      if (!isNews) continue;
      const earlier = await tx.providerNotice.findMany({ where: { paymentId } });
      await keep(paymentId);
      const payment = await tx.payment.findUniqueOrThrow({ where: { id: paymentId } });
      await weigh(ctx, payment, { ...notice, paid }, { earlier, refunds });
    }
  });
}

/** Weighs the open notices that came before these payments, which are new or locked. Gives the ids that had any. */
export async function weighEarlyNotices(
  ctx: WriteContext,
  payments: readonly Pick<
    Prisma.PaymentCreateManyInput,
    "id" | "providerAccountId" | "providerReference" | "orderId"
  >[],
): Promise<Set<string>> {
  const { tx } = ctx;
  const weighed = new Set<string>();
  if (!(await tx.providerNotice.findFirst({ where: { isOpen: true }, select: { id: true } }))) return weighed;
  const references = payments.flatMap(({ providerReference, orderId }) =>
    [providerReference ?? [], orderId ?? []].flat(),
  );
  const notices = await findInSlices([...new Set(references)], (slice) =>
    tx.providerNotice.findMany({ where: { isOpen: true, reference: { in: slice } }, orderBy: { id: "asc" } }),
  );
  for (const { id, providerAccountId, reference, paid, amount, currency } of notices) {
    const ofAccount = payments.filter((payment) => payment.providerAccountId === providerAccountId);
    const paymentId = (
      ofAccount.find(({ providerReference }) => providerReference === reference) ??
      ofAccount.find(({ orderId }) => orderId === reference)
    )?.id;
    if (!paymentId) continue;
    const earlier = await tx.providerNotice.findMany({ where: { paymentId } });
    await tx.providerNotice.updateMany({ where: { id }, data: { paymentId, isOpen: false } });
    const payment = await tx.payment.findUniqueOrThrow({ where: { id: paymentId } });
    const refunds = await readRefundsOf(tx, paymentId);
    const money = amount !== null && currency !== null ? { amount, currency } : undefined;
    await weigh(ctx, payment, { paid, money }, { earlier, refunds });
    weighed.add(paymentId);
  }
  return weighed;
}
