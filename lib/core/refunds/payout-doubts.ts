import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { isSameName } from "@/lib/base/text/same-name";
import { findPayment } from "@/lib/core/payments/find-payment";
import type { Reader } from "@/lib/db/database";
import type { Payment } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { type Payout, payoutSchema } from "./payout-input";
import { refundNumber } from "./refund-number";
import { keyedHash } from "./stored-payout";

/** The latest uses of an IBAN that are looked at. */
const MAX_USES_READ = 200;
const MAX_NUMBERS_SHOWN = 3;

const CUSTOMER = {
  id: true,
  partnerId: true,
  sandbox: true,
  customerId: true,
  customerEmail: true,
  customerName: true,
  cardHolderName: true,
} as const;

export type Customer = Pick<Payment, keyof typeof CUSTOMER>;

export interface PayoutDoubts {
  /** The holder is not the payment's customer. False where the payment names none. */
  otherHolder: boolean;
  /** The latest refunds of other customers to this IBAN. */
  usedFor: string[];
}

const nameOf = ({ customerName, cardHolderName }: Customer): string | null => customerName ?? cardHolderName;

/** Names decide only where nothing surer can, since two people may share one. */
export function isSameCustomer(one: Customer, other: Customer): boolean {
  if (one.id === other.id) return true;
  const comparable = [
    one.partnerId === other.partnerId ? [one.customerId, other.customerId] : [],
    [one.customerEmail?.toLowerCase(), other.customerEmail?.toLowerCase()],
  ].filter(([a, b]) => a && b);
  if (comparable.length > 0) return comparable.some(([a, b]) => a === b);
  return isSameName(nameOf(one) ?? "", nameOf(other) ?? "");
}

async function readOtherUses(reader: Reader, payment: Customer, ibanHash: string): Promise<string[]> {
  const uses = await reader.refundPayout.findMany({
    where: { ibanHash },
    orderBy: { createdAt: "desc" },
    take: MAX_USES_READ,
    select: {
      version: true,
      refund: { select: { number: true, payoutVersion: true, payment: { select: CUSTOMER } } },
    },
  });
  // An IBAN that was replaced was a mistake, and nothing went to it.
  return uses
    .filter(({ version, refund }) => version === refund.payoutVersion)
    .filter(
      ({ refund }) => refund.payment.sandbox === payment.sandbox && !isSameCustomer(payment, refund.payment),
    )
    .slice(0, MAX_NUMBERS_SHOWN)
    .map(({ refund }) => refundNumber(refund));
}

export async function findPayoutDoubts(
  reader: Reader,
  payment: Customer,
  { holderName, ibanHash }: { holderName: string; ibanHash: string | null },
): Promise<PayoutDoubts> {
  const name = nameOf(payment);
  return {
    otherHolder: name !== null && !isSameName(name, holderName),
    usedFor: ibanHash ? await readOtherUses(reader, payment, ibanHash) : [],
  };
}

/** For a payout that is not stored yet. */
export async function weighPayout(
  { db, secrets }: Desk,
  payment: Customer,
  payout: Payout,
): Promise<PayoutDoubts> {
  const ibanHash = await keyedHash(db.read, secrets, payout.iban);
  return findPayoutDoubts(db.read, payment, { holderName: payout.holderName, ibanHash });
}

export const payoutCheckSchema = z.strictObject({ paymentId: z.uuid(), payout: payoutSchema });

/** What a requester is told while they type. Changes nothing. */
export async function checkPayout(
  desk: Desk,
  { actor, ...input }: { actor: UserActor } & z.input<typeof payoutCheckSchema>,
): Promise<PayoutDoubts> {
  requirePermission(actor, "refund.request");
  const { paymentId, payout } = parseInput(payoutCheckSchema, input);
  return weighPayout(desk, await findPayment(desk.db.read, actor, paymentId), payout);
}
