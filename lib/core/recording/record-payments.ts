import { parseInput, AppError, isAppError } from "@/lib/base/errors/app-error";
import { bookWaitingLines } from "@/lib/core/outside-refunds/waiting-lines";
import { wasPaid } from "@/lib/core/payments/breakdown";
import { findLikelyDuplicates, flagDoubts, flagDuplicate } from "@/lib/core/payments/duplicates";
import {
  lockAndRead,
  lockPaymentsOf,
  lockProviderItemIds,
  readItems,
} from "@/lib/core/payments/find-payment";
import { type PaymentInput, paymentInputSchema, withMaskedText } from "@/lib/core/payments/payment-input";
import { linesOf } from "@/lib/core/payments/payment-lines";
import { weighEarlyNotices } from "@/lib/core/sending/record-provider-notice";
import type { Reader } from "@/lib/db/database";
import type { Partner } from "@/lib/db/models";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { findPartner } from "@/lib/platform/context/find-partner";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import {
  type Addition,
  checkPayments,
  fitsStatus,
  type PaymentCheck,
  type Recording,
} from "./check-payments";
import { withoutCustomer } from "./erased-customers";
import type { Join } from "./find-provider-record";
import { linkEarlierRecords } from "./link-records";
import { chooseAccount, readPartnerAccounts } from "./partner-accounts";
import { contentOf, fingerprintOfPayment, listedItemOf, paymentRowsOf } from "./payment-rows";
import { applyJoin, type JoinPlan, planShopJoin } from "./plan-join";
import { providerItemIdsOf, releaseIds } from "./taken-ids";

/** Records those of the payments that are new, joins those that were fetched before, and says what became of each. */
export async function recordPayments(
  ctx: WriteContext,
  { partnerId, importId, ...recording }: Recording & { partnerId: string; importId?: string },
): Promise<PaymentCheck[]> {
  const { tx, actor, now } = ctx;
  requirePermission(actor, "payment.record");
  await lockPaymentsOf(tx, partnerId);
  if (recording.inputs.some((input) => providerItemIdsOf(input).length > 0)) await lockProviderItemIds(tx);
  const partner = await findPartner(tx, actor, partnerId);

  const checks = await checkPayments(tx, { ...recording, partner, now, secrets: ctx.desk.secrets });
  const additions = checks.filter((check) => check.outcome === "new");
  if (additions.length > 0)
    await addPayments(ctx, additions, { partner, importId, isFetched: recording.from === "provider" });
  for (const [index, check] of checks.entries()) {
    if (check.outcome === "joins") checks[index] = await joinRecord(ctx, check);
  }
  return checks;
}

async function addPayments(
  ctx: WriteContext,
  additions: readonly Addition[],
  { partner, importId, isFetched }: { partner: Partner; importId?: string; isFetched: boolean },
): Promise<void> {
  const { tx, actor, now } = ctx;
  const partnerId = partner.id;
  for (const { replaces, displaces } of additions) {
    if (replaces) await releaseIds(tx, replaces, { ownReference: true });
    for (const id of displaces) if (id !== replaces) await releaseIds(tx, id, { ownReference: false });
  }

  const added = additions.map((addition) =>
    paymentRowsOf(addition, { partner, now, importId, isFetched: isFetched }),
  );
  const [payments, items] = [added.map((rows) => rows.payment), added.flatMap((rows) => rows.items)];
  const duplicates = await findLikelyDuplicates(tx, partnerId, payments);
  await tx.payment.createMany({ data: payments });
  if (items.length > 0) await tx.item.createMany({ data: items });

  for (const payment of payments) {
    const data = { reference: payment.reference, amount: Number(payment.amount), currency: payment.currency };
    recordAudit(tx, { type: "payment.recorded", data, actor, at: now, paymentId: payment.id });
    ctx.desk.followers.paymentChanged(tx, null, payment);
  }
  for (const [id, other] of duplicates) await flagDuplicate(ctx, id, other);
  for (const { id, doubts = [] } of additions) await flagDoubts(ctx, id, doubts);
  const sales = added.map((rows) => ({ ...rows.payment, items: rows.items }));
  const inherited = await linkEarlierRecords(ctx, sales);
  const awaited = await bookWaitingLines(ctx, { partnerId, payments, importId });
  const noticed = await weighEarlyNotices(ctx, payments);
  for (const addition of additions) {
    addition.duplicateOf = (duplicates.get(addition.id) ?? addition.doubts?.[0])?.reference;
    addition.hasHistory = [awaited, inherited, noticed].some((ids) => ids.has(addition.id));
  }
}

/** Gives the join with its payment as it then is. A refusal comes before anything is written. */
async function joinRecord(ctx: WriteContext, join: Join): Promise<PaymentCheck> {
  const { tx } = ctx;
  const { id, input, replaces } = join;
  await lockProviderItemIds(tx);
  let plan: JoinPlan;
  try {
    plan = await planShopJoin(tx, { ...join, payment: await lockAndRead(tx, id) }, input);
  } catch (refusal) {
    if (isAppError(refusal)) return { outcome: "refused", refusal };
    throw refusal;
  }
  if (replaces) await releaseIds(tx, replaces, { ownReference: true });
  return { ...join, payment: await applyJoin(ctx, plan, { isPaid: wasPaid(input) }) };
}

/** After a correction, a partner's own record has the new content. Sending that is a repeat too. */
async function isAsCorrected(reader: Reader, id: string, given: PaymentInput): Promise<boolean> {
  const payment = await reader.payment.findUniqueOrThrow({ where: { id } });
  const input = payment.erasedAt ? withoutCustomer(given) : given;
  const accounts = await readPartnerAccounts(reader, payment.partnerId);
  const items = linesOf(input).filter((line) => !line.isShipping);
  return (
    fitsStatus(payment, input) &&
    (!input.providerAccount ||
      chooseAccount(accounts, input.providerAccount).id === payment.providerAccountId) &&
    fingerprintOfPayment(withMaskedText({ ...input, items: items.map(listedItemOf) })) ===
      fingerprintOfPayment(withMaskedText(contentOf(payment, await readItems(reader, payment))))
  );
}

export async function recordPayment(
  desk: Desk,
  { actor, partnerId, input: given }: { actor: Actor; partnerId: string; input: unknown },
): Promise<{ id: string; created: boolean }> {
  const input = parseInput(paymentInputSchema, given);
  const recording = { partnerId, inputs: [input], replacesRetired: actor.type === "user" };
  return runWrite(desk, actor, async (ctx) => {
    const [check] = await recordPayments(ctx, recording);
    if (!check) throw new Error("A payment was left unchecked");
    if (check.outcome === "refused") throw check.refusal;
    if (check.outcome === "differs" && !(await isAsCorrected(ctx.tx, check.id, input))) {
      const { reference } = input;
      throw new AppError("payment_conflict", `Payment ${reference} is already recorded with other content.`, {
        reference,
      });
    }
    return { id: check.id, created: check.outcome === "new" || check.outcome === "joins" };
  });
}
