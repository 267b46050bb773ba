import { AppError } from "@/lib/base/errors/app-error";
import { wasPaid } from "@/lib/core/payments/breakdown";
import { endFlagsOfOtherCharges } from "@/lib/core/payments/duplicates";
import { lockAndRead, readItems } from "@/lib/core/payments/find-payment";
import { readOpenCases } from "@/lib/core/payments/payment-cases";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import type { Reader } from "@/lib/db/database";
import type { Payment } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { contentOf } from "./payment-rows";
import { applyJoin, type JoinedBy, planProviderJoin } from "./plan-join";
import { hasMoneyOut, retirePaymentIn } from "./retire-payment";
import { releaseIds } from "./taken-ids";

interface Records {
  shop: Payment;
  fetched: Payment;
}

/** Which of two payments is the shop's and which the provider's, or null if they cannot become one. */
export async function asJoinable(reader: Reader, a: Payment, b: Payment): Promise<Records | null> {
  const [shop, fetched] = a.joinState ? [b, a] : [a, b];
  const fields = ["partnerId", "sandbox", "currency"] as const;
  if (shop.joinState || fetched.joinState !== "provider_only" || fields.some((name) => a[name] !== b[name]))
    return null;
  for (const payment of [a, b]) {
    if (payment.status === "failed" || (await hasMoneyOut(reader, payment))) return null;
  }
  // Joining would end that case, which takes two people.
  return (await readOpenCases(reader, fetched.id, "sale_differs")).length > 0 ? null : { shop, fetched };
}

/** Makes two locked payments one. The shop's stays, because its program knows that one's id. */
export async function mergeRecords(
  ctx: WriteContext,
  { shop, fetched }: Records,
  { sale, by, comment }: { sale: PaymentInput; by: JoinedBy; comment?: string },
): Promise<void> {
  const { tx } = ctx;
  const account = await tx.providerAccount.findUniqueOrThrow({ where: { id: fetched.providerAccountId } });
  const plan = await planProviderJoin(tx, { payment: shop, account, by, givesWay: fetched.id }, sale);
  await retirePaymentIn(ctx, fetched, { reason: comment ?? null });
  await releaseIds(tx, fetched.id, { ownReference: true });
  // Retiring the one may have ended the other's hold.
  const payment = await lockAndRead(tx, shop.id);
  const after = {
    ...plan.after,
    // At Paynet, the id under which a sale is listed is not the one that its refunds take.
    fetchedAs: fetched.fetchedAs,
    providerConfirmedAt: by === "by_hand" ? fetched.providerConfirmedAt : ctx.now,
  };
  const joined = await applyJoin(ctx, { ...plan, payment, after }, { isPaid: wasPaid(sale), comment });
  const { providerSaleId } = fetched;
  if (providerSaleId) await tx.payment.updateMany({ where: { id: shop.id }, data: { providerSaleId } });
  await endFlagsOfOtherCharges(ctx, joined);
}

/** A person says that a locked payment and another are one sale. The provider's amount, date and account count. */
export async function joinByHand(
  ctx: WriteContext,
  payment: Payment,
  { otherId, evidence }: { otherId: string; evidence: string },
): Promise<void> {
  const records = await asJoinable(ctx.tx, payment, await lockAndRead(ctx.tx, otherId));
  if (!records) {
    const message =
      "Only a shop's record and a provider's can be joined, and only while neither has a refund.";
    throw new AppError("changed_meanwhile", message);
  }
  const content = contentOf(records.fetched, await readItems(ctx.tx, records.fetched));
  const sale = { ...content, items: content.items.map((item) => ({ ...item, reference: null })) };
  await mergeRecords(ctx, records, { sale, by: "by_hand", comment: evidence });
}
