import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { AuditType } from "@/lib/platform/audit/audit-event";
import { type ActorColumns, type NamedActor, readActorNames } from "@/lib/platform/audit/read-actor-names";
import type { RefundWithRelations } from "./summarize-refunds";

export const PAYMENT_ACTS = ["recorded", "corrected", "proposed"] as const;
export type PaymentAct = (typeof PAYMENT_ACTS)[number];

const EVENTS_OF_ACT: Record<PaymentAct, readonly string[]> = {
  recorded: ["payment.recorded", "payment.settled"],
  corrected: ["payment.corrected"],
  proposed: ["payment.correction_proposed"],
} satisfies Record<PaymentAct, AuditType[]>;

export interface Decider extends NamedActor {
  /** Made the API key that asked for the refund. */
  madeKey: boolean;
  /** Recorded or corrected the payment. */
  enteredPayment: boolean;
  /** False if the IBAN has changed since. */
  counts: boolean;
}

/** Who had a hand in a refund and in its payment. `deciders` are in the order of the refund's decisions. */
export interface People extends Record<PaymentAct, NamedActor[]> {
  requester: NamedActor;
  deciders: Decider[];
}

/** The id of the user who acted, or who could have acted with the key. */
export function personBehind({ userId, key }: NamedActor): string | null {
  return userId ?? key?.maker?.userId ?? null;
}

type Asked = Pick<RefundWithRelations, "requestedById" | "requestedBy" | "partnerId" | "partner" | "apiKey">;

function userDeed(actorId: string, actorName: string): ActorColumns {
  return { actorType: "user", actorId, actorName, actorKey: null };
}

function requestDeed({ requestedById, requestedBy, partnerId, partner, apiKey }: Asked): ActorColumns {
  if (requestedById && requestedBy) return userDeed(requestedById, requestedBy.name);
  return { actorType: "partner", actorId: partnerId, actorName: partner.name, actorKey: apiKey };
}

function decisionDeeds({ approvals }: RefundWithRelations): ActorColumns[] {
  return approvals.map(({ userId, user }) => userDeed(userId, user.name));
}

/** One row for each doer and type, however often a payment was corrected. */
function readPaymentDeeds(
  reader: Reader,
  paymentIds: string[],
): Promise<(ActorColumns & { paymentId: string | null; type: string })[]> {
  return findInSlices(paymentIds, async (ids) => {
    // A filter on the type would tempt the planner to read every payment's event from that index.
    const groups = await reader.auditEvent.groupBy({
      by: ["paymentId", "type", "actorType", "actorId", "actorName", "actorKey"],
      where: { paymentId: { in: ids } },
    });
    return groups.filter(({ type }) => type.startsWith("payment."));
  });
}

/** Reads who did what for these refunds, and gives the function that tells it for any one. */
export async function readPeople(
  reader: Reader,
  refunds: readonly RefundWithRelations[],
): Promise<(refund: RefundWithRelations) => People> {
  const deeds = await readPaymentDeeds(reader, [...new Set(refunds.map(({ paymentId }) => paymentId))]);
  const doerOf = await readActorNames(reader, [
    ...deeds,
    ...refunds.map(requestDeed),
    ...refunds.flatMap(decisionDeeds),
  ]);

  function whoDid(act: PaymentAct, id: string): NamedActor[] {
    const done = deeds.filter(({ paymentId, type }) => paymentId === id && EVENTS_OF_ACT[act].includes(type));
    const byDoer = new Map(done.map((deed) => [deed.actorKey ?? deed.actorId, doerOf(deed)]));
    return [...byDoer.values()].sort((a, b) => a.name.localeCompare(b.name));
  }

  return (refund) => {
    const requester = doerOf(requestDeed(refund));
    const recorded = whoDid("recorded", refund.paymentId);
    const corrected = whoDid("corrected", refund.paymentId);
    const proposed = whoDid("proposed", refund.paymentId);
    const deciders = decisionDeeds(refund)
      .map(doerOf)
      .map((decider, index) => ({
        ...decider,
        counts: refund.approvals[index]?.payoutVersion === refund.payoutVersion,
        madeKey: requester.key?.maker?.userId === decider.userId,
        enteredPayment: [...recorded, ...corrected, ...proposed].some(
          ({ userId }) => userId === decider.userId,
        ),
      }));
    return { requester, recorded, corrected, proposed, deciders };
  };
}
