import { auditPayment } from "@/lib/core/payments/audit-payment";
import { wasPaid } from "@/lib/core/payments/breakdown";
import { readItems } from "@/lib/core/payments/find-payment";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import type { Reader } from "@/lib/db/database";
import type { Item, JoinState, Payment } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { NO_CUSTOMER } from "./erased-customers";
import { addProviderItems, addShopItems, itemsOf, type Joining } from "./join-items";
import { listChanges } from "./list-changes";
import type { PartnerAccount } from "./partner-accounts";
import { contentOf, fingerprintOfPayment } from "./payment-rows";
import type { CorrectionPlan } from "./plan-correction";
import { rewritePayment } from "./rewrite-payment";
import { readTakenIds, takeIds } from "./taken-ids";

export type JoinedBy = Exclude<JoinState, "provider_only">;

/** How one payment comes to hold both a shop's record and the provider's of a sale. */
export interface JoinPlan extends CorrectionPlan {
  after: Payment;
}

interface Meeting {
  payment: Payment;
  account: PartnerAccount;
  by: JoinedBy;
  /** The payment that is about to be retired, and gives its ids to this one. */
  givesWay?: string;
}

/** A record's details, with another's where it has none. */
function detailsOf(first: PaymentInput, second: PaymentInput) {
  return {
    orderId: first.orderId ?? second.orderId ?? null,
    customerId: first.customer?.id ?? second.customer?.id ?? null,
    customerName: first.customer?.name ?? second.customer?.name ?? null,
    customerEmail: first.customer?.email ?? second.customer?.email ?? null,
    cardMaskedPan: first.card?.maskedPan ?? second.card?.maskedPan ?? null,
    cardHolderName: first.card?.holderName ?? second.card?.holderName ?? null,
    cardScheme: first.card?.scheme ?? second.card?.scheme ?? null,
    cardType: first.card?.type ?? second.card?.type ?? null,
    installmentCount: first.installmentCount > 1 ? first.installmentCount : second.installmentCount,
    commission: first.commission ?? second.commission ?? null,
  };
}

async function readJoining(reader: Reader, { payment, account }: Meeting): Promise<Joining> {
  const refunds = await reader.refund.findMany({ where: { paymentId: payment.id }, select: { id: true } });
  const items = await readItems(reader, payment);
  return { payment, items, connector: account.connector, hasRefunds: refunds.length > 0 };
}

async function finishPlan(
  reader: Reader,
  { payment, items: before }: Joining,
  joined: Payment,
  items: Item[],
  givesWay?: string,
): Promise<JoinPlan> {
  const after = payment.erasedAt ? { ...joined, ...NO_CUSTOMER } : joined;
  const { id, partnerId, providerAccountId } = after;
  const content = contentOf(after, items);
  const was = { ...contentOf(payment, before), providerAccount: providerAccountId };
  const changes = listChanges(was, content);
  if (providerAccountId !== payment.providerAccountId) {
    const nameOf = async (id: string) =>
      (await reader.providerAccount.findUniqueOrThrow({ where: { id } })).name;
    changes.push({
      field: "providerAccount",
      from: await nameOf(payment.providerAccountId),
      to: await nameOf(providerAccountId),
    });
  }
  const claimant = { id, input: content, providerAccountId };
  const takesIds = items !== before || after.providerReference !== payment.providerReference;
  const taken = takesIds ? await readTakenIds(reader, partnerId, [claimant]) : null;
  if (givesWay) taken?.retired.add(givesWay);
  const displaces = taken ? takeIds(taken, claimant) : [];
  const plan = { payment, content, providerAccountId, changes, displaces, freed: 0n };
  return { ...plan, after, items: { before, after: items } };
}

/** What the provider's record, `sale`, adds to a shop's payment. Only a person joins it to one of another amount. */
export async function planProviderJoin(
  reader: Reader,
  meeting: Meeting,
  sale: PaymentInput,
): Promise<JoinPlan> {
  const { payment, account, by } = meeting;
  const joining = await readJoining(reader, meeting);
  const fetchedAs = sale.providerReference ?? null;
  const after: Payment = {
    ...payment,
    ...detailsOf(contentOf(payment, []), sale),
    ...(by === "by_hand" && {
      amount: sale.amount,
      paidAt: sale.paidAt,
      commission: sale.commission ?? null,
    }),
    providerAccountId: account.id,
    providerReference: by === "by_id" ? (payment.providerReference ?? fetchedAs) : fetchedAs,
    fetchedAs,
    joinState: by,
  };
  const shares = itemsOf(after, contentOf(payment, joining.items));
  const ours =
    after.amount === payment.amount
      ? joining.items
      : joining.items.map((item) => ({
          ...item,
          amount: shares.find(({ reference }) => reference === item.reference)?.amount ?? item.amount,
        }));
  const theirs = itemsOf(after, { ...sale, reference: payment.reference });
  return finishPlan(
    reader,
    joining,
    after,
    addProviderItems({ ...joining, items: ours }, theirs),
    meeting.givesWay,
  );
}

/** What a shop's record adds to a payment that only its provider has told of. It takes the shop's reference. */
export async function planShopJoin(reader: Reader, meeting: Meeting, input: PaymentInput): Promise<JoinPlan> {
  const { payment, by } = meeting;
  const joining = await readJoining(reader, meeting);
  const after: Payment = {
    ...payment,
    ...detailsOf(input, contentOf(payment, [])),
    reference: input.reference,
    fingerprint: fingerprintOfPayment(input),
    joinState: by,
  };
  return finishPlan(reader, joining, after, addShopItems(joining, itemsOf(after, input)));
}

/** Carries out a plan on its locked sale. With `isPaid`, the other record has also captured it. */
export async function applyJoin(
  ctx: WriteContext,
  plan: JoinPlan,
  { isPaid, comment = null }: { isPaid: boolean; comment?: string | null },
): Promise<Payment> {
  const { payment, after, changes, items } = plan;
  const { reference, fingerprint, fetchedAs, joinState, providerConfirmedAt, installmentCount } = after;
  const { cardMaskedPan, cardHolderName, cardScheme, cardType } = after;
  const card = { cardMaskedPan, cardHolderName, cardScheme, cardType };
  const more = {
    reference,
    fingerprint,
    fetchedAs,
    joinState,
    providerConfirmedAt,
    installmentCount,
    ...card,
  };
  auditPayment(ctx, after, "payment.joined", { providerReference: fetchedAs ?? "", comment, changes });
  const captures = isPaid && !wasPaid(payment);
  if (captures) auditPayment(ctx, after, "payment.settled", { status: "captured" });

  const isSame = reference === payment.reference && cardMaskedPan === payment.cardMaskedPan;
  if (captures || !isSame || changes.length > 0 || items.after !== items.before)
    return rewritePayment(ctx, plan, captures ? "captured" : undefined, more);
  // Undoing its import must not retire a sale that the provider has.
  const data = { ...more, importId: null };
  await ctx.tx.payment.updateMany({ where: { id: payment.id }, data });
  return { ...payment, ...data };
}
