import { isAppError } from "@/lib/base/errors/app-error";
import { readStored } from "@/lib/base/text/stored-json";
import { wasPaid } from "@/lib/core/payments/breakdown";
import {
  compareWithProvider,
  type SaleFinding,
  saleFindingSchema,
} from "@/lib/core/payments/compare-with-provider";
import { flagDoubts } from "@/lib/core/payments/duplicates";
import { lockAndRead } from "@/lib/core/payments/find-payment";
import { openCase } from "@/lib/core/payments/payment-cases";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import { setSaleCheck } from "@/lib/core/payments/sale-cases";
import { updateCasesAndHold } from "@/lib/core/payments/update-cases-and-hold";
import type { Payment, PaymentCase } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { captureOrFailPaymentIn } from "./capture-or-fail-payment";
import { refusesCustomer, withoutCustomer } from "./erased-customers";
import { isSameMoney, shopRecordFinder } from "./find-fetched";
import { asJoinable, mergeRecords } from "./merge-records";
import type { PartnerAccount } from "./partner-accounts";
import { planCorrection } from "./plan-correction";
import { applyJoin, type JoinedBy, planProviderJoin } from "./plan-join";

export interface Destination {
  account: PartnerAccount;
  /** The partner that gets the account's new sales. */
  partnerId: string;
}

interface Update {
  outcome: "known" | "updated" | "joined" | "differs";
  paymentId: string;
}

type Sale = Pick<PaymentInput, "status" | "amount" | "currency">;

/** Whether a fetched sale says nothing that its payment lacks. One that is still pending there may be an old row. */
export function isUpToDate(payment: Payment, sale: Sale): boolean {
  if (sale.status === "failed") return payment.status === "failed";
  if (!payment.fetchedAs || !isSameMoney(payment, sale)) return false;
  return sale.status === "pending" || wasPaid(payment);
}

const findingOf = ({ data }: PaymentCase): SaleFinding =>
  readStored("PaymentCase.data", saleFindingSchema, data);

function isSameFinding(seen: SaleFinding, found: SaleFinding): boolean {
  const isSameSale = seen.amount?.theirs === found.amount?.theirs;
  return isSameSale && found.differences.every((name) => seen.differences.includes(name));
}

/** The same finding opens no second case, also after two people have overruled it. */
async function holdAsDiffering(ctx: WriteContext, payment: Payment, sale: Sale): Promise<void> {
  const { amount, currency } = sale;
  const data = compareWithProvider(payment, [], { amount, currency, isUnpaid: sale.status === "failed" });
  const cases = await ctx.tx.paymentCase.findMany({ where: { paymentId: payment.id, kind: "sale_differs" } });
  const overruled = cases.filter(({ outcome }) => outcome === "overruled").map(findingOf);
  if (cases.some(({ outcome }) => !outcome) || overruled.some((seen) => isSameFinding(seen, data))) return;
  const due = await setSaleCheck(ctx, payment, null);
  await openCase(ctx, due, { kind: "sale_differs", amount: payment.amount, data });
  await updateCasesAndHold(ctx, due);
}

/** Fills in a locked shop's payment from its fetched sale. */
export async function joinFetched(
  ctx: WriteContext,
  { account, partnerId, payment, by }: Destination & { payment: Payment; by: JoinedBy },
  sale: PaymentInput,
): Promise<Payment> {
  const isErased = await refusesCustomer(ctx.tx, ctx.desk.secrets, payment, sale.customer);
  const allowed = isErased ? withoutCustomer(sale) : sale;
  // Any partner of an account can name a sale's id, and must not get its customer for that.
  const told =
    payment.partnerId === partnerId ? allowed : { ...sale, orderId: null, customer: null, card: null };
  const meeting = { payment, account, by };
  const plan = await planProviderJoin(ctx.tx, meeting, told).catch((error: unknown) => {
    if (!isAppError(error) || error.code !== "item_reference_conflict" || by !== "by_id") throw error;
    // Another payment has one of its items' ids. Its returns must still be booked.
    return planProviderJoin(ctx.tx, meeting, { ...told, items: [] });
  });
  const after = { ...plan.after, providerConfirmedAt: ctx.now };
  return applyJoin(ctx, { ...plan, after }, { isPaid: sale.status === "captured" });
}

/** Brings the payment that has a fetched sale's id up to date. Its amount and currency never change. */
export async function updateFromFetched(
  ctx: WriteContext,
  destination: Destination,
  id: string,
  sale: PaymentInput,
): Promise<Update> {
  const payment = await lockAndRead(ctx.tx, id);
  if (payment.retiredAt || isUpToDate(payment, sale)) return { outcome: "known", paymentId: id };
  if (sale.status === "failed" ? wasPaid(payment) : !isSameMoney(payment, sale)) {
    await holdAsDiffering(ctx, payment, sale);
    return { outcome: "differs", paymentId: id };
  }
  if (!payment.fetchedAs && sale.status !== "failed") {
    await joinFetched(ctx, { ...destination, payment, by: "by_id" }, sale);
    return { outcome: "joined", paymentId: id };
  }
  if (payment.joinState !== "provider_only" || sale.status === "failed") return finish(ctx, payment, sale);

  // Now that it is paid, its order tells which record of the shop it is.
  const match = await (await shopRecordFinder(ctx.tx, destination, [sale])).matchOf(sale);
  const records =
    "by" in match && (await asJoinable(ctx.tx, await lockAndRead(ctx.tx, match.payment.id), payment));
  if (records) {
    await mergeRecords(ctx, records, { sale, by: match.by });
    return { outcome: "joined", paymentId: records.shop.id };
  }
  const update = await finish(ctx, payment, sale);
  await flagDoubts(ctx, id, "doubts" in match ? match.doubts : [match.payment]);
  return update;
}

/** Gives a locked payment the outcome of its sale. */
async function finish(ctx: WriteContext, payment: Payment, sale: PaymentInput): Promise<Update> {
  const hasNoItems = payment.itemCount === 0 && sale.status === "captured" && sale.items.length > 0;
  const fields = hasNoItems ? { items: sale.items } : {};
  const plan = await planCorrection(ctx.tx, { payment, fields, now: ctx.now, secrets: ctx.desk.secrets });
  await captureOrFailPaymentIn(ctx, plan, sale.status === "failed" ? "failed" : "captured");
  return { outcome: "updated", paymentId: payment.id };
}
