import { wasPaid } from "@/lib/core/payments/breakdown";
import { areTwoCharges } from "@/lib/core/payments/duplicates";
import { bareName } from "@/lib/core/payments/order-names";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Payment } from "@/lib/db/models";
import type { Addition, PaymentCheck, Recording } from "./check-payments";
import { isSameMoney, readByNames } from "./find-fetched";
import type { PartnerAccount } from "./partner-accounts";
import { fingerprintOfPayment } from "./payment-rows";
import type { JoinedBy } from "./plan-join";

/** A shop's record of a sale that we have only from its provider. */
export interface Join {
  outcome: "joins";
  id: string;
  input: PaymentInput;
  payment: Payment;
  account: PartnerAccount;
  by: JoinedBy;
  /** The retired payment that has its reference. */
  replaces?: string;
}

const isProviderOnly = (one: Payment): boolean =>
  one.joinState === "provider_only" && one.status !== "failed";

/** Whether it is refunded under another id than it is listed under. Paynet may give a new one in every answer. */
const hasRefundId = ({ fetchedAs, providerReference }: Payment): boolean =>
  fetchedAs !== null && providerReference !== fetchedAs;

const namesOf = ({ orderId, reference }: PaymentInput): string[] => [
  ...new Set([orderId ?? reference, reference].map(bareName)),
];

/** One sale's ids can be on one payment only, so a record that may not be that sale waits without them. */
function withoutProviderIds(addition: Addition, doubts: Payment[]): Addition {
  const { input } = addition;
  const items = input.items.map((item) => ({ ...item, providerReference: null }));
  const fingerprint = fingerprintOfPayment(input);
  return { ...addition, doubts, fingerprint, input: { ...input, providerReference: null, items } };
}

/** Turns the checks of a shop's records into joins where a fetched payment is the same sale, and notes each doubt. */
export async function meetProviderRecords(
  reader: Reader,
  { partnerId, accounts, inputs, from }: Recording & { partnerId: string; accounts: PartnerAccount[] },
  checks: PaymentCheck[],
): Promise<PaymentCheck[]> {
  if (from === "provider" || !checks.some(({ outcome }) => outcome === "new" || outcome === "differs"))
    return checks;
  if (!(await reader.payment.findFirst({ where: { fetchedAs: { gt: "" } }, select: { id: true } })))
    return checks;

  const ids = inputs.flatMap(({ reference, providerReference }) => [
    reference,
    providerReference ?? reference,
  ]);
  const rows = await findInSlices([...new Set(ids)], (slice) =>
    reader.payment.findMany({ where: { fetchedAs: { in: slice } } }),
  );
  // Another partner's payment is never met, whatever ids are named.
  const own = rows.filter((one) => one.partnerId === partnerId && !one.retiredAt);
  const fetchedAs = (id: string): Payment[] => own.filter((one) => one.fetchedAs === id);
  const withRefundId = await findInSlices(
    inputs.flatMap(({ providerReference }) => providerReference ?? []),
    (slice) =>
      reader.payment.findMany({
        where: { providerAccountId: { in: accounts.map(({ id }) => id) }, providerReference: { in: slice } },
      }),
  );
  const aliased = withRefundId.filter((one) => one.partnerId === partnerId && hasRefundId(one));
  const named = await readByNames(reader, partnerId, inputs.flatMap(namesOf));
  const claims = new Map<string, number>();
  for (const name of inputs.filter(({ status }) => status !== "failed").flatMap(namesOf))
    claims.set(name, (claims.get(name) ?? 0) + 1);
  const joined = new Set<string>();

  function join(input: PaymentInput, payment: Payment, by: JoinedBy, replaces?: string): Join | undefined {
    const account = accounts.find(({ id }) => id === payment.providerAccountId);
    if (!account || joined.has(payment.id) || !isSameMoney(payment, input)) return undefined;
    joined.add(payment.id);
    return { outcome: "joins", id: payment.id, input, payment, account, by, replaces };
  }

  /** The payment whose provider's id is this record's reference. */
  function findByReference(input: PaymentInput): Payment | undefined {
    const { reference, providerReference, providerAccount } = input;
    const account = accounts.find(({ id, name }) => id === providerAccount || name === providerAccount);
    if ((providerReference ?? reference) !== reference) return undefined;
    return fetchedAs(reference).find((one) => !account || one.providerAccountId === account.id);
  }

  function meet(addition: Addition): PaymentCheck {
    const { input, providerAccountId, sandbox, replaces } = addition;
    const second = findByReference(input);
    if (second && second.sandbox === sandbox && !isProviderOnly(second) && isSameMoney(second, input))
      return { outcome: "differs", id: second.id, recorded: second };
    if (input.status === "failed") return addition;

    const mayBe = (one: Payment): boolean => isProviderOnly(one) && one.sandbox === sandbox;
    const withId = [
      ...fetchedAs(input.providerReference ?? input.reference),
      ...aliased.filter((one) => one.providerReference === input.providerReference),
    ].filter(mayBe);
    const sure = withId.find((one) => one.providerAccountId === providerAccountId);
    const byId = sure && join(input, sure, "by_id", replaces);
    if (byId) return byId;
    if (sure && input.providerReference) return withoutProviderIds(addition, [sure]);

    const charge = { providerAccountId, providerReference: input.providerReference };
    const paid = namesOf(input).flatMap((name) =>
      named(name).filter((one) => bareName(one.orderId) === name && mayBe(one) && wasPaid(one)),
    );
    const ofOrder = paid.filter((one) => !areTwoCharges(one, charge));
    const alike = paid.filter((one) => hasRefundId(one) && isSameMoney(one, input));
    // Where one sale has many ids, another id does not prove another charge.
    const unsure = ofOrder.length === 0 ? alike : [];
    const doubts = [...new Map([...withId, ...ofOrder, ...unsure].map((one) => [one.id, one])).values()];
    const [only, another] = doubts;
    const isAlone = only && !another && ofOrder.length === 1 && claims.get(bareName(only.orderId)) === 1;
    // A shop's record that is already there may be the one that belongs to it.
    const hasRival = named(only?.orderId).some(
      (one) => !one.joinState && wasPaid(one) && !one.providerReference,
    );
    const fits = isAlone && !hasRival && only.providerAccountId === providerAccountId;
    return (fits && join(input, only, "by_order", replaces)) || { ...addition, doubts };
  }

  return checks.map((check, index) => {
    const input = inputs[index];
    if (check.outcome === "new") return meet(check);
    if (check.outcome !== "differs" || !input || input.status === "failed") return check;
    const payment = findByReference(input);
    // A provider's own list has its ids and no customers. The shop's record is still to come.
    const isShops = from !== "file" || Boolean(input.customer?.name ?? input.customer?.email);
    const fits = payment?.id === check.id && isProviderOnly(payment) && isShops;
    return (fits && join(input, payment, "by_id")) || check;
  });
}
