import { addMs, DAY_MS } from "@/lib/base/calendar/clock";
import { invalidField, isAppError, type AppError } from "@/lib/base/errors/app-error";
import { newId } from "@/lib/base/text/new-id";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Partner, Payment } from "@/lib/db/models";
import { hasOnlyTestData } from "@/lib/platform/context/has-only-test-data";
import type { Secrets } from "@/lib/platform/context/secrets";
import { findErasedSales, withoutCustomer } from "./erased-customers";
import { type Join, meetProviderRecords } from "./find-provider-record";
import { readFormerAmounts } from "./former-amounts";
import { readLargePaymentQuota, spendLargePaymentQuota } from "./large-payment-quota";
import { chooseAccount, readPartnerAccounts } from "./partner-accounts";
import { fingerprintOfPayment, type NewPayment } from "./payment-rows";
import { readTakenIds, takeIds } from "./taken-ids";

export interface Addition extends NewPayment {
  outcome: "new";
  /** Follows the account and not the partner, because the account decides whether money moves. */
  sandbox: boolean;
  /** The retired payment that has its reference, and those that have another of its ids. */
  replaces?: string;
  displaces: string[];
  /** The fetched payments that may be the same sale. */
  doubts?: Payment[];
  /** Known once it is recorded: the payment that it seems to repeat, and whether files, notices or earlier records told of it. */
  duplicateOf?: string;
  hasHistory?: boolean;
}

export type PaymentCheck =
  | Addition
  | Join
  /** Its reference is recorded: "known" with this content at first, "differs" with another. */
  | { outcome: "known" | "differs"; id: string; recorded: Known }
  | { outcome: "refused"; refusal: AppError };

export interface Recording {
  /** Each with a reference of its own. */
  inputs: readonly PaymentInput[];
  /** For new payments that name no account, in place of the partner's default. */
  accountId?: string | null;
  /** A person means these to be recorded, even if they equal a payment that was retired. */
  replacesRetired?: boolean;
  /** Left out for a partner's call and for a person's form. */
  from?: "provider" | "file";
}

const KNOWN = {
  id: true,
  reference: true,
  fingerprint: true,
  status: true,
  providerAccountId: true,
  amount: true,
  currency: true,
  retiredAt: true,
  erasedAt: true,
} as const;

type Known = Pick<Payment, keyof typeof KNOWN>;

export function requireNotFuture(paidAt: Date, now: Date): void {
  // The margin is for a sender whose clock or time zone is off.
  if (paidAt > addMs(now, DAY_MS)) throw invalidField("paidAt", "Must not lie in the future");
}

/** A payment that was pending may have been captured or failed since, and one that was captured refunded or retired. */
export function fitsStatus(known: Pick<Payment, "status" | "retiredAt">, { status }: PaymentInput): boolean {
  if (status === "pending" || known.retiredAt) return true;
  return known.status !== "pending" && (status === "failed") === (known.status === "failed");
}

function hasSameAccount(known: Known, { input, providerAccountId }: NewPayment): boolean {
  return !input.providerAccount || known.providerAccountId === providerAccountId;
}

/** Exports from any time list a retired payment again, which must not bring it back. Other money is another payment. */
function supersedes(payment: NewPayment, retired: Known, formerAmounts: readonly number[] = []): boolean {
  const { amount, currency } = payment.input;
  if (retired.fingerprint === "" || currency !== retired.currency) return true;
  if (formerAmounts.includes(Number(amount))) return false;
  return amount !== retired.amount || !hasSameAccount(retired, payment);
}

function orRefusal<Result>(check: () => Result): Result | { outcome: "refused"; refusal: AppError } {
  try {
    return check();
  } catch (error) {
    if (isAppError(error)) return { outcome: "refused", refusal: error };
    throw error;
  }
}

/** Says for each payment, in order, what recording it would do. Changes nothing. */
export async function checkPayments(
  reader: Reader,
  {
    partner,
    now,
    secrets,
    inputs: given,
    accountId,
    replacesRetired,
    from,
  }: Recording & { partner: Partner; now: Date; secrets: Secrets },
): Promise<PaymentCheck[]> {
  const accounts = await readPartnerAccounts(reader, partner.id);
  const found = await findInSlices(
    given.map((input) => input.reference),
    (references) =>
      reader.payment.findMany({
        where: { partnerId: partner.id, reference: { in: references } },
        select: KNOWN,
      }),
  );
  const recorded = new Map(found.map((payment) => [payment.reference, payment]));
  const retired = found.filter(({ retiredAt, fingerprint }) => retiredAt && fingerprint !== "");
  const formerAmounts = await readFormerAmounts(
    reader,
    retired.map(({ id }) => id),
  );

  const ofErased = partner.checksErased
    ? await findErasedSales(reader, { secrets, partnerId: partner.id }, given)
    : null;
  const inputs = given.map((input) =>
    ofErased?.has(input) || recorded.get(input.reference)?.erasedAt ? withoutCustomer(input) : input,
  );

  function compare(input: PaymentInput, asGiven = input): PaymentCheck {
    requireNotFuture(input.paidAt, now);
    const account = chooseAccount(accounts, input.providerAccount ?? accountId ?? partner.defaultAccountId);
    const payment: Addition = {
      outcome: "new",
      id: newId(),
      input,
      providerAccountId: account.id,
      sandbox: account.test,
      displaces: [],
      isErased: input !== asGiven,
    };
    const known = recorded.get(input.reference);
    if (!known) return payment;
    if (known.retiredAt && (replacesRetired || supersedes(payment, known, formerAmounts.get(known.id))))
      return { ...payment, replaces: known.id };
    const isRepeat =
      [...new Set([asGiven, input])].some((one) => known.fingerprint === fingerprintOfPayment(one)) &&
      fitsStatus(known, input) &&
      hasSameAccount(known, payment);
    return { outcome: isRepeat ? "known" : "differs", id: known.id, recorded: known };
  }

  const compared = inputs.map((input, index) => orRefusal(() => compare(input, given[index])));
  const checks = await meetProviderRecords(
    reader,
    { partnerId: partner.id, accounts, inputs, from },
    compared,
  );
  const additions = checks.filter((check) => check.outcome === "new");
  const taken = await readTakenIds(reader, partner.id, additions);
  const room = await readLargePaymentQuota(reader, { sandbox: hasOnlyTestData(partner), inputs });

  function claim(addition: Addition): Addition {
    addition.displaces = takeIds(taken, addition);
    spendLargePaymentQuota(room, addition.input);
    return addition;
  }
  return checks.map((check) => (check.outcome === "new" ? orRefusal(() => claim(check)) : check));
}
