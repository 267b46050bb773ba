import { addMs, DAY_MS } from "@/lib/calendar/clock";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Partner, Payment } from "@/lib/db/models";
import { invalidField, isRefusal, Refusal } from "@/lib/refusal/refusal";
import { newId } from "@/lib/text/new-id";
import type { PaymentInput } from "./payment-input";
import { fingerprintOfPayment, type NewPayment } from "./payment-rows";
import { readSumRoom, type SumRoom, takeSumRoom } from "./sum-room";

export type PaymentCheck =
  | ({ outcome: "new" } & NewPayment)
  | { outcome: "known"; id: string }
  | { outcome: "refused"; refusal: Refusal };

interface CheckOptions {
  partner: Partner;
  inputs: readonly PaymentInput[];
  now: Date;
}

type Known = Pick<Payment, "id" | "fingerprint" | "status" | "providerAccountId">;

/** What is in use, in the database and earlier in the same list. */
interface Taken {
  payments: Map<string, Known | NewPayment>;
  providerReferences: Set<string>;
  itemReferences: Set<string>;
  sumRoom: SumRoom;
}

const providerKey = (accountId: string, reference: string | null): string => `${accountId} ${reference}`;

async function readTaken(
  reader: Reader,
  { partner, inputs }: CheckOptions,
  accountIds: string[],
): Promise<Taken> {
  const payments = await findInSlices(
    inputs.map((input) => input.reference),
    (references) =>
      reader.payment.findMany({
        where: { partnerId: partner.id, reference: { in: references } },
        select: { id: true, reference: true, fingerprint: true, status: true, providerAccountId: true },
      }),
  );
  const atProviders = await findInSlices(
    inputs.flatMap((input) => input.providerReference ?? []),
    (references) =>
      reader.payment.findMany({
        where: { providerAccountId: { in: accountIds }, providerReference: { in: references } },
        select: { providerAccountId: true, providerReference: true },
      }),
  );
  const items = await findInSlices(
    inputs.flatMap((input) => input.items.map((item) => item.reference)),
    (references) =>
      reader.item.findMany({
        where: { partnerId: partner.id, reference: { in: references } },
        select: { reference: true },
      }),
  );
  return {
    payments: new Map(payments.map((payment) => [payment.reference, payment])),
    providerReferences: new Set(
      atProviders.map((row) => providerKey(row.providerAccountId, row.providerReference)),
    ),
    itemReferences: new Set(items.map((item) => item.reference)),
    sumRoom: await readSumRoom(reader, { sandbox: partner.sandbox, inputs }),
  };
}

function isRepeat(earlier: Known | NewPayment, { input, providerAccountId }: NewPayment): boolean {
  const known =
    "input" in earlier
      ? { ...earlier, status: earlier.input.status, fingerprint: fingerprintOfPayment(earlier.input) }
      : earlier;
  // A payment that was pending may have been settled since, and one that was captured refunded.
  const sameStatus =
    input.status === "pending" ||
    (known.status !== "pending" && (input.status === "failed") === (known.status === "failed"));
  const sameAccount = !input.providerAccount || known.providerAccountId === providerAccountId;
  return known.fingerprint === fingerprintOfPayment(input) && sameStatus && sameAccount;
}

function claim(taken: Taken, payment: NewPayment): PaymentCheck {
  const { reference, providerReference, items } = payment.input;
  const atProvider = providerReference && providerKey(payment.providerAccountId, providerReference);
  const known = taken.payments.get(reference);
  if (known && isRepeat(known, payment)) return { outcome: "known", id: known.id };
  if (known) {
    throw new Refusal("payment_conflict", `Payment ${reference} is already recorded with other content.`, {
      reference,
    });
  }
  // Two records of one sale could each be refunded in full.
  if (atProvider && taken.providerReferences.has(atProvider)) {
    throw new Refusal(
      "payment_conflict",
      `Another payment has the provider's reference ${providerReference}.`,
      {
        reference: providerReference,
      },
    );
  }
  const item = items.find((candidate) => taken.itemReferences.has(candidate.reference));
  if (item) {
    const message = `Item reference ${item.reference} belongs to another payment. Use the order line's id, not a product code.`;
    throw new Refusal("item_reference_conflict", message, { reference: item.reference });
  }
  takeSumRoom(taken.sumRoom, payment.input);
  taken.payments.set(reference, payment);
  if (atProvider) taken.providerReferences.add(atProvider);
  for (const { reference: itemReference } of items) taken.itemReferences.add(itemReference);
  return { outcome: "new", ...payment };
}

/** Says for each payment, in order, what recording it would do. Changes nothing. */
export async function checkPayments(reader: Reader, options: CheckOptions): Promise<PaymentCheck[]> {
  const { partner, inputs, now } = options;
  const accounts = await reader.providerAccount.findMany({
    where: { grants: { some: { partnerId: partner.id } } },
    select: { id: true, name: true },
  });
  const accountIds = accounts.map((account) => account.id);
  const taken = await readTaken(reader, options, accountIds);

  function check(input: PaymentInput): PaymentCheck {
    // The margin is for a sender whose clock or time zone is off.
    if (input.paidAt > addMs(now, DAY_MS)) {
      throw invalidField("paidAt", "Must not lie in the future");
    }
    const wanted = input.providerAccount ?? partner.defaultAccountId;
    const account = accounts.find(({ id }) => id === wanted) ?? accounts.find(({ name }) => name === wanted);
    if (!account) {
      throw new Refusal("provider_account_not_found", `This partner has no provider account ${wanted}.`, {
        reference: wanted,
      });
    }
    return claim(taken, { id: newId(), input, providerAccountId: account.id });
  }

  return inputs.map((input) => {
    try {
      return check(input);
    } catch (error) {
      if (isRefusal(error)) return { outcome: "refused", refusal: error };
      throw error;
    }
  });
}
