import type { UserActor } from "@/lib/platform/permissions/actor";
import type { TestDesk } from "@/tests/support/open-test-desk";

export interface Act {
  /** All that one person can try, to the point of confirming their own proposal. */
  attempt: (actor: UserActor) => Promise<unknown>;
  happened: () => Promise<boolean>;
  /** For what nobody can do alone: the second person's part, which shows that `happened` can come true. */
  second?: (actor: UserActor) => Promise<unknown>;
}

/** By the lines of the table in docs/security.md. Each prepares a desk for its attempt. */
export type Acts = Record<string, (t: TestDesk) => Promise<Act>>;

export const evidence = "Seen in the panel";

/** An attempt that goes on to give the second person's consent too. */
export function inTwoSteps(first: Act["attempt"], second: Act["attempt"]): Omit<Act, "happened"> {
  return { attempt: (actor) => first(actor).then(() => second(actor)), second };
}

export function isRefunded(t: TestDesk, paymentId: string): Act["happened"] {
  return async () => (await t.payment(paymentId)).refunded > 0;
}
