import { Secret } from "otpauth";
import { AppError } from "@/lib/base/errors/app-error";
import type { Desk } from "@/lib/platform/context/desk";
import { seal } from "@/lib/platform/context/secrets";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { totpOf } from "./authenticator";
import { lockUser } from "./users";

/** Makes a key for the user's authenticator app. It counts for nothing until `enableTwoStep` has seen a code. */
export function beginTwoStep(
  desk: Desk,
  { actor }: { actor: UserActor },
): Promise<{ key: string; uri: string }> {
  const key = new Secret({ size: 20 }).base32;
  return desk.db.write(async (tx) => {
    const { id: userId, email } = await lockUser(tx, actor.id);
    await tx.authenticator.deleteMany({ where: { userId, confirmedAt: null } });
    if (await tx.authenticator.findUnique({ where: { userId } })) {
      throw new AppError("changed_meanwhile", "Two-step sign-in is already on.");
    }
    await tx.authenticator.create({ data: { userId, secret: seal(desk.secrets, key), lastStep: 0 } });
    return { key, uri: totpOf(key, email).toString() };
  });
}
