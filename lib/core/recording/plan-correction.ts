import { invalidField, AppError } from "@/lib/base/errors/app-error";
import { atLeastZero, least } from "@/lib/base/money/spread";
import { percentOf } from "@/lib/base/money/tax-rate";
import { readItems } from "@/lib/core/payments/find-payment";
import { faultsOfLines, type PaymentInput } from "@/lib/core/payments/payment-input";
import { linesOf } from "@/lib/core/payments/payment-lines";
import { missingProviderId } from "@/lib/core/payments/provider-ids";
import { OPEN_STATUSES, OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import type { Reader } from "@/lib/db/database";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { Item, Payment } from "@/lib/db/models";
import type { FieldChange } from "@/lib/platform/audit/events/payments";
import type { Secrets } from "@/lib/platform/context/secrets";
import { requireNotFuture } from "./check-payments";
import type { CorrectedFields } from "./correction-input";
import { refusesCustomer } from "./erased-customers";
import { readLargePaymentQuota, spendLargePaymentQuota } from "./large-payment-quota";
import { listChanges } from "./list-changes";
import { chooseAccount, type PartnerAccount, readPartnerAccounts } from "./partner-accounts";
import { contentOf } from "./payment-rows";
import { belowRefundedError, planLines, withoutDropped } from "./plan-lines";
import { readTakenIds, takeIds } from "./taken-ids";

export interface CorrectionPlan {
  payment: Payment;
  content: PaymentInput;
  providerAccountId: string;
  items: { before: Item[]; after: Item[] };
  /** Empty when the payment already is as the correction has it. */
  changes: FieldChange[];
  /** Retired payments that must let go of their references. */
  displaces: string[];
  /** What has left the sale, if the payment gives up a provider's id: recorded anew, the sale could pay that again. */
  freed: bigint;
}

/** These say which sale a refund goes to and how. Finance pays by hand to whom the payment names. */
const DIRECTS_MONEY: readonly FieldChange["field"][] = [
  "providerAccount",
  "providerReference",
  "paidAt",
  "items",
  "shipping",
];
const NAMES_THE_PAYEE: readonly FieldChange["field"][] = ["customerId", "customerName", "customerEmail"];

export function requireNotRetired({ retiredAt }: Payment): void {
  if (retiredAt) throw new AppError("payment_retired", "This payment is retired.");
}

function givenIn<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined),
  ) as Partial<Fields>;
}

/** An item that names no rate keeps the one it has, so a program that knows nothing of rates removes none. */
function withKeptRates(content: PaymentInput, items: readonly Item[]): PaymentInput["items"] {
  const rates = new Map(items.map(({ reference, taxRate }) => [reference, taxRate]));
  const kept = linesOf(content).map(({ reference }) => percentOf(rates.get(reference) ?? null));
  return content.items.map((item, index) =>
    item.taxRate === undefined ? { ...item, taxRate: kept[index] } : item,
  );
}

/** A payment's content with the corrected fields in it. */
export function correctedContent(
  before: PaymentInput,
  items: readonly Item[],
  fields: CorrectedFields,
): PaymentInput {
  const content = { ...before, ...givenIn(fields) };
  if (fields.customer) content.customer = { ...before.customer, ...givenIn(fields.customer) };

  // A list that was read from us and sent back holds the shipping line too.
  const shippingLine = items.find((item) => item.isShipping)?.reference;
  const listed = shippingLine && content.items.find(({ reference }) => reference === shippingLine);
  if (listed) {
    content.items = content.items.filter((item) => item !== listed);
    if (fields.shipping === undefined) content.shipping = listed.amount;
    if (fields.shippingTaxRate === undefined && listed.taxRate !== undefined)
      content.shippingTaxRate = listed.taxRate;
  }
  content.items = withKeptRates(content, items);
  if (content.shipping && fields.shipping === undefined)
    content.shipping = least(content.shipping, content.amount);
  if (content.commission && content.commission > content.amount) content.commission = null;
  return content;
}

function refundIsOpen(field: FieldChange["field"]): AppError {
  const message = `A refund of this payment is open, so ${field} cannot change. Withdraw the refund or wait for it.`;
  return new AppError("refund_in_progress", message, { field });
}

async function requireNoRedirect(
  reader: Reader,
  payment: Payment,
  { connector }: PartnerAccount,
  changes: readonly FieldChange[],
): Promise<void> {
  if (payment.reserved === 0n) return;
  const refunds = await readRefundsOf(reader, payment.id);
  const hasTransfer = refunds.some(
    ({ insteadOfCard, status }) => insteadOfCard && OPEN_STATUSES.includes(status),
  );
  const guarded =
    connector === "manual" || hasTransfer ? [...DIRECTS_MONEY, ...NAMES_THE_PAYEE] : DIRECTS_MONEY;
  const change = changes.find(({ field }) => guarded.includes(field));
  if (change) throw refundIsOpen(change.field);
}

/** A void returns the whole sale, so a higher amount would leave a rest to refund that the customer already has. */
async function requireNoVoid(reader: Reader, payment: Payment): Promise<void> {
  if (payment.status === "voided")
    throw invalidField("amount", "A void has returned the whole sale, whatever its amount");
  if (payment.reserved < payment.amount) return;
  const refunds = await reader.refund.findMany({ where: { paymentId: payment.id } });
  if (refunds.some(({ method, status }) => method === "void" && OUTSTANDING_STATUSES.includes(status)))
    throw refundIsOpen("amount");
}

function providerIdsOf(sale: { providerReference?: string | null }, items: readonly Item[]): string[] {
  const ofItems = items.flatMap(({ providerReference: id }) => (id ? `item ${id}` : []));
  return sale.providerReference ? [`sale ${sale.providerReference}`, ...ofItems] : ofItems;
}

/** While a provider or a file says that more has left than we have entered, it may be all. */
function moneyOutOf({ amount, refunded, chargedBack, excess, hold }: Payment): bigint {
  const isInDoubt = hold === "contradicted" || hold === "reported_refund" || hold === "provider_notice";
  return isInDoubt ? amount : refunded + chargedBack + atLeastZero(excess);
}

/** Checks a correction against every rule and says what it would change, or refuses. Changes nothing. */
export async function planCorrection(
  reader: Reader,
  {
    payment,
    fields: given,
    now,
    secrets,
  }: { payment: Payment; fields: CorrectedFields; now: Date; secrets: Secrets },
): Promise<CorrectionPlan> {
  requireNotRetired(payment);
  const isErased = given.customer && (await refusesCustomer(reader, secrets, payment, given.customer));
  const fields = isErased ? { ...given, customer: undefined } : given;
  const items = await readItems(reader, payment);
  const current = await reader.providerAccount.findUniqueOrThrow({
    where: { id: payment.providerAccountId },
  });
  const account =
    fields.providerAccount === undefined || fields.providerAccount === current.id
      ? current
      : chooseAccount(await readPartnerAccounts(reader, payment.partnerId), fields.providerAccount);
  if (account.test !== current.test)
    throw invalidField("providerAccount", "A payment cannot move between a test account and a live one");

  const before = { ...contentOf(payment, items), providerAccount: current.name };
  const content = { ...correctedContent(before, items, fields), providerAccount: account.name };
  const standing = contentOf(payment, await withoutDropped(reader, { payment, items, content }));
  const changes = listChanges({ ...before, items: standing.items }, content);
  const plan = { payment, content, providerAccountId: account.id, changes };
  if (changes.length === 0)
    return { ...plan, items: { before: items, after: items }, displaces: [], freed: 0n };

  const [fault] = faultsOfLines(content);
  if (fault) throw invalidField(fault.field, fault.message);
  if (fields.paidAt) requireNotFuture(fields.paidAt, now);
  const taken = payment.refunded + payment.reserved;
  if (content.amount < taken) throw belowRefundedError(payment, taken);
  if (content.amount > payment.amount) {
    await requireNoVoid(reader, payment);
    spendLargePaymentQuota(
      await readLargePaymentQuota(reader, { sandbox: payment.sandbox, inputs: [content] }),
      content,
    );
  }
  await requireNoRedirect(reader, payment, current, changes);

  const claimant = { id: payment.id, input: content, providerAccountId: account.id };
  const displaces = takeIds(await readTakenIds(reader, payment.partnerId, [claimant]), claimant);
  const planned = await planLines(reader, { payment, items, content });
  // A rate moves no money between items, also where a join gave them the provider's amounts.
  const after = changes.every(({ field }) => field === "taxRates")
    ? items.map((item) => ({ ...item, taxRate: (planned.find(({ id }) => id === item.id) ?? item).taxRate }))
    : planned;
  const kept = new Set(account.id === current.id ? providerIdsOf(content, after) : []);
  const goesById = missingProviderId(current.connector, { itemCount: 0 }, []) !== null;
  const freesId = goesById && providerIdsOf(payment, items).some((id) => !kept.has(id));
  return { ...plan, displaces, items: { before: items, after }, freed: freesId ? moneyOutOf(payment) : 0n };
}
