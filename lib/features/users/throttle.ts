import { createHmac } from "node:crypto";
import { addMs, MINUTE_MS } from "@/lib/base/calendar/clock";
import { AppError } from "@/lib/base/errors/app-error";
import type { Tx } from "@/lib/db/database";
import type { Desk } from "@/lib/platform/context/desk";

export const THROTTLE_WINDOW_MS = 15 * MINUTE_MS;

export interface TryLimit {
  key: string;
  tries: number;
}

/** A keyed hash: a password typed into the e-mail field must not be guessable from a copy of the database. */
export function throttleKey({ secrets }: Desk, subject: string): string {
  return createHmac("sha256", secrets.sessionSecret).update(`throttle ${subject}`).digest("hex").slice(0, 32);
}

/** Counts one more under a key, and gives the count of its window. */
export async function countTry(tx: Tx, key: string, now: Date): Promise<number> {
  const counted = await tx.signInThrottle.upsert({
    where: { key },
    create: { key, tries: 1, resetsAt: addMs(now, THROTTLE_WINDOW_MS) },
    update: { tries: { increment: 1 } },
  });
  return counted.tries;
}

/** Locks the counts, and drops those whose window is over. */
export async function lockTries(tx: Tx, now: Date): Promise<void> {
  await tx.lock({ name: "sign-in throttle" });
  await tx.signInThrottle.deleteMany({ where: { resetsAt: { lte: now } } });
}

/** Counts a try before the secret is checked, so that a burst of parallel guesses gains nothing. */
export async function countSignInTry(desk: Desk, limits: readonly TryLimit[]): Promise<void> {
  await desk.db.write(async (tx) => {
    const now = desk.clock.now();
    await lockTries(tx, now);
    for (const { key, tries } of limits) {
      if ((await countTry(tx, key, now)) > tries) throw new AppError("rate_limited", "Too many wrong tries.");
    }
  });
}

/** A right answer does not count. */
export async function uncountSignInTry(tx: Tx, limits: readonly TryLimit[]): Promise<void> {
  await tx.lock({ name: "sign-in throttle" });
  await tx.signInThrottle.updateMany({
    where: { key: { in: limits.map(({ key }) => key) }, tries: { gt: 0 } },
    data: { tries: { decrement: 1 } },
  });
}

/** Forgets the wrong passwords tried on an account, from every address. */
export async function forgetTries(tx: Tx, accountKey: string): Promise<void> {
  await tx.lock({ name: "sign-in throttle" });
  await tx.signInThrottle.deleteMany({ where: { key: { startsWith: accountKey } } });
}
