import {
  PAYMENT_ACTS,
  type PaymentAct,
  type People,
  personBehind,
} from "@/lib/features/refund-views/read-people";
import type { Person } from "@/lib/platform/audit/read-actor-names";

export type PeopleWarning =
  /** The requester also stated what was paid. */
  | { kind: "own_payment"; did: PaymentAct }
  /** The reader made the key that asked. */
  | { kind: "own_key" }
  | { kind: "maker_approved" | "approver_left"; by: Person };

function ownPaymentAct({ requester, ...people }: People): PaymentAct | undefined {
  const asker = personBehind(requester);
  if (!asker) return undefined;
  // A partner that records a sale and refunds it is doing its usual work.
  return PAYMENT_ACTS.find((act) =>
    people[act].some((doer) => personBehind(doer) === asker && !(doer.key && requester.key)),
  );
}

/** Where fewer people stand behind a request than it seems. `readerId` is the user who looks. */
export function peopleWarnings(people: People, readerId: string): PeopleWarning[] {
  const did = ownPaymentAct(people);
  const deciders = people.deciders.filter(({ counts }) => counts);
  const maker = deciders.find(({ madeKey }) => madeKey);
  const gone = deciders.find(({ mayDecide }) => !mayDecide);
  const warnings: PeopleWarning[] = [];
  if (did) warnings.push({ kind: "own_payment", did });
  if (maker) warnings.push({ kind: "maker_approved", by: maker });
  else if (people.requester.key?.maker?.userId === readerId) warnings.push({ kind: "own_key" });
  if (gone) warnings.push({ kind: "approver_left", by: gone });
  return warnings;
}
