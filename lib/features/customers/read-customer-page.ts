import { paymentSummary } from "@/lib/core/payments/payment-summary";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { findRefund } from "@/lib/core/refunds/refund-record";
import { COUNTED_STATUSES } from "@/lib/core/refunds/refund-states";
import { findByStatusToken } from "@/lib/core/refunds/status-link";
import type { TaxedLine } from "@/lib/core/refunds/tax-by-rate";
import type { Reader } from "@/lib/db/database";
import type { Refund } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { VISITOR } from "@/lib/platform/permissions/actor";
import { readLogo } from "./logo";
import { readFamily, readFirstRefund } from "./read-family";
import { readStanding, type Standing } from "./read-standing";

/** What the confirmation of one paid refund shows. */
export interface Confirmation extends Pick<
  Refund,
  | ("amount" | "currency" | "method" | "sandbox" | "settledAt")
  | ("bankReference" | "authCode" | "providerRefundId" | "maskedIban")
> {
  number: string;
  partnerName: string;
  customerName: string | null;
  order: string;
  manual: boolean;
  payment: { amount: bigint; paidAt: Date; lastFour: string | null };
  lines: (TaxedLine & { item: { name: string; isShipping: boolean }; quantity: number })[];
}

/** All that the holder of a link may learn. Each field is copied by name, so that a new column stays private. */
export interface CustomerPage extends Pick<Standing, "stage" | "total" | "paid" | "unpaid"> {
  businessName: string;
  logo: string | null;
  isTest: boolean;
  number: string;
  currency: string;
  requestedAt: Date;
  order: string;
  lastFour: string | null;
  /** Where the money goes, if not to the card. */
  maskedIban: string | null;
  /** How the money comes back. Null until all of it is paid. */
  way: "manual" | "void" | "credit" | null;
  confirmations: Confirmation[];
}

async function readConfirmation(reader: Reader, id: string, partnerName: string): Promise<Confirmation> {
  const refund = await findRefund(reader, VISITOR, id);
  const account = await reader.providerAccount.findUniqueOrThrow({ where: { id: refund.providerAccountId } });
  const { amount, currency, method, sandbox, settledAt, bankReference, authCode } = refund;
  const { order, lastFour, paidAt } = paymentSummary(refund.payment);
  return {
    number: refundNumber(refund),
    amount,
    currency,
    method,
    sandbox,
    settledAt,
    bankReference,
    authCode,
    providerRefundId: bankReference ? null : refund.providerRefundId,
    maskedIban: refund.maskedIban,
    partnerName,
    // Links get forwarded.
    customerName: null,
    order,
    manual: account.connector === "manual",
    payment: { amount: refund.payment.amount, paidAt, lastFour },
    lines: refund.lines.map(({ item: { name, isShipping }, quantity, amount, taxRate, tax }) => ({
      taxRate,
      tax,
      item: { name, isShipping },
      quantity,
      amount,
    })),
  };
}

/** The page and the e-mails both tell from this, so they cannot disagree. */
export async function describeForCustomer(
  reader: Reader,
  refund: Refund,
): Promise<Omit<CustomerPage, "logo">> {
  const first = await readFirstRefund(reader, refund);
  const { stage, total, paid, unpaid, payoutIds } = await readStanding(reader, first);
  const { name } = await reader.partner.findUniqueOrThrow({ where: { id: first.partnerId } });
  const payment = await reader.payment.findUniqueOrThrow({ where: { id: first.paymentId } });
  const { order, lastFour } = paymentSummary(payment);
  const confirmations: Confirmation[] = [];
  for (const id of payoutIds) confirmations.push(await readConfirmation(reader, id, name));
  const family = (await readFamily(reader, first)).toSorted((a, b) => a.number - b.number);
  const { maskedIban } = family.findLast(({ status }) => COUNTED_STATUSES.includes(status)) ?? first;
  const last = confirmations.at(-1);
  // A debt that was paid another way has probably not gone back to the card that declined it.
  const where = { id: { in: payoutIds, not: first.id }, source: "outside", parentId: null } as const;
  const isPaidAnotherWay = payoutIds.length > 0 && (await reader.refund.count({ where })) > 0;
  return {
    stage,
    total,
    paid,
    unpaid,
    businessName: name,
    isTest: first.sandbox,
    number: refundNumber(first),
    currency: first.currency,
    requestedAt: first.createdAt,
    order,
    // After an erasure, nothing says whether it went to an IBAN.
    lastFour: maskedIban || payment.erasedAt ? null : lastFour,
    maskedIban,
    way: stage !== "paid" ? null : !last || last.manual || isPaidAnotherWay ? "manual" : last.method,
    confirmations,
  };
}

/** The token is the only proof that is asked for. */
export function readCustomerPage(desk: Desk, token: string): Promise<CustomerPage | null> {
  return desk.db.snapshot(async (reader) => {
    const refund = await findByStatusToken(desk, reader, token);
    if (!refund) return null;
    return { ...(await describeForCustomer(reader, refund)), logo: await readLogo(reader, refund.partnerId) };
  });
}
