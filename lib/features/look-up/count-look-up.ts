import { AppError } from "@/lib/base/errors/app-error";
import { countTry, lockTries, throttleKey } from "@/lib/features/users/throttle";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { LOOK_UPS_PER_WINDOW } from "./limits";

/** Counted in the database before any call, so that neither a burst nor a second node gains anything. */
export async function countLookUp({ desk, tx, actor, now }: WriteContext): Promise<void> {
  await lockTries(tx, now);
  if ((await countTry(tx, throttleKey(desk, `look-ups of user ${actor.id}`), now)) > LOOK_UPS_PER_WINDOW)
    throw new AppError("rate_limited", "Too many look-ups.");
}
