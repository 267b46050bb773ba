import { newId } from "@/lib/base/text/new-id";
import type { Attempt, Refund } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import type { Answer } from "./answer";

interface Ending {
  answer: Pick<Answer, "outcome" | "code" | "message" | "transcript">;
  surplus?: bigint;
}

/** Keeps how an exchange with a provider ended. A send has its row already, and is named by `attemptId`. */
export async function saveFinishedAttempt(
  { tx, now }: WriteContext,
  { id: refundId, providerAccountId, method, amount }: Refund,
  { answer, surplus, ...call }: Ending & Pick<Attempt, "kind"> & { attemptId?: string; startedAt?: Date },
): Promise<void> {
  const { kind, attemptId = "", startedAt = now } = call;
  const { outcome, code, message, transcript } = answer;
  const ending = {
    finishedAt: now,
    outcome,
    code,
    message,
    surplus,
    transcript: transcript && JSON.stringify(transcript),
  };
  if (kind === "send") {
    await tx.attempt.updateMany({ where: { id: attemptId }, data: ending });
    return;
  }
  await tx.attempt.createMany({
    data: { id: newId(), refundId, providerAccountId, kind, method, amount, startedAt, ...ending },
  });
}
