import { AppError } from "@/lib/base/errors/app-error";
import { hideSecrets, redactBody } from "@/lib/base/text/hide-secrets";
import { parseJson } from "@/lib/base/text/parse-json";
import { lineOfText } from "@/lib/base/text/schemas";
import type { Answer } from "./answer";
import type { Callback } from "./connector";
import { recordAnswer } from "./record-answer";

export function notVerified(): AppError {
  return new AppError("unauthenticated", "The callback could not be verified.");
}

/** An id from a callback that can be looked for in any database, or null. */
export function idOf(text: string | null): string | null {
  return lineOfText(128).safeParse(text).data ?? null;
}

/** Records a verified callback's word on a send. A repeat of it adds nothing to the history. */
export async function recordCallbackVerdict(
  { desk, body, token }: Callback<unknown>,
  send: { id: string; refundId: string; seq: number },
  said: Answer,
): Promise<void> {
  const { id: attemptId, refundId, seq } = send;
  const deniesPayment =
    said.outcome === "unknown" &&
    said.isVerdict &&
    (await desk.db.read.refund.findUnique({ where: { id: refundId } }))?.status === "succeeded";
  const answer: Answer = deniesPayment ? { ...said, outcome: "mismatch" } : said;
  const secrets = token ? [token] : [];
  const request = hideSecrets(`Callback ${redactBody(body.toString(), parseJson(body))}`, secrets);
  const repeats = await desk.db.read.attempt.findMany({
    where: { refundId, kind: "callback", outcome: answer.outcome, seq: { gt: seq } },
    select: { transcript: true },
  });
  // The send's id is in the record, so that the same words about another send are no repeat.
  const response = `Taken for attempt ${attemptId}`;
  if (repeats.some(({ transcript }) => transcript?.includes(response))) return;
  const message = answer.message && hideSecrets(answer.message, secrets);
  const transcript = [{ request, response }];
  await recordAnswer(desk, {
    refundId,
    attemptId,
    kind: "callback",
    answer: { ...answer, message, transcript },
  });
}
