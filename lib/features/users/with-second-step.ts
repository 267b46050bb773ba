import { z } from "zod";
import { invalidField } from "@/lib/base/errors/app-error";
import type { Tx } from "@/lib/db/database";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { auditFailure } from "./audit-failure";
import { acceptAppCode, hashRecoveryCode } from "./authenticator";
import { uncountSignInTry, countSignInTry, throttleKey } from "./throttle";
import { lockUsers, subjectOf } from "./users";

const CODE_TRIES = 5;

export const codeSchema = z.string().trim().min(1).max(40);

export interface SecondStep {
  actor: UserActor;
  /** From the app, or a recovery code. */
  code: string;
}

async function acceptRecoveryCode(desk: Desk, tx: Tx, { actor, code }: SecondStep): Promise<boolean> {
  const { count } = await tx.recoveryCode.deleteMany({
    where: { userId: actor.id, codeHash: hashRecoveryCode(code) },
  });
  if (count === 0) return false;
  const data = {
    ...subjectOf(actor),
    remaining: await tx.recoveryCode.count({ where: { userId: actor.id } }),
  };
  recordAudit(tx, { type: "user.recovery_code_used", actor, at: desk.clock.now(), data });
  return true;
}

/** Does `work` in the write that uses the code up. */
export async function withSecondStep<Result>(
  desk: Desk,
  { actor, code }: SecondStep,
  work: (tx: Tx) => Promise<Result>,
): Promise<Result> {
  const limits = [{ key: throttleKey(desk, `code ${actor.id}`), tries: CODE_TRIES }];
  await countSignInTry(desk, limits);
  const passed = await desk.db.write(async (tx) => {
    await lockUsers(tx);
    const authenticator = await tx.authenticator.findFirst({
      where: { userId: actor.id, confirmedAt: { not: null } },
    });
    const accepted =
      authenticator &&
      ((await acceptAppCode(desk, tx, { authenticator, code })) ||
        (await acceptRecoveryCode(desk, tx, { actor, code })));
    if (!accepted) return null;
    await uncountSignInTry(tx, limits);
    return { result: await work(tx) };
  });
  if (passed) return passed.result;
  await auditFailure(desk, { user: actor, step: "code", limits });
  throw invalidField("code", "This code is wrong or has been used");
}
