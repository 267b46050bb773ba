import { z } from "zod";
import { readStored, unlessDamaged } from "@/lib/base/text/stored-json";
import type { Exchange } from "@/lib/core/sending/answer";
import type { Reader } from "@/lib/db/database";
import type { Attempt } from "@/lib/db/models";
import type { Actor } from "@/lib/platform/permissions/actor";
import { can } from "@/lib/platform/permissions/permissions";

const MAX_ATTEMPTS_SHOWN = 40;

const transcriptSchema = z.array(z.object({ request: z.string(), response: z.string() }));

/** A damaged transcript says so in its place, since the case must still be decided. */
function exchangesOf(transcript: string): Exchange[] {
  return unlessDamaged(
    () => readStored("Attempt.transcript", transcriptSchema, transcript),
    ({ message }) => [{ request: "", response: message }],
  );
}

export interface AttemptView extends Pick<
  Attempt,
  "id" | "kind" | "method" | "startedAt" | "outcome" | "code" | "message"
> {
  /** Redacted when it was stored. */
  transcript: Exchange[];
}

/** A refund's latest exchanges with its provider, newest first. Transcripts are for those who may read API requests. */
export async function readAttempts(
  reader: Reader,
  actor: Actor,
  refundId: string,
): Promise<{ latest: AttemptView[]; count: number }> {
  const rows = await reader.attempt.findMany({
    where: { refundId },
    orderBy: { seq: "desc" },
    take: MAX_ATTEMPTS_SHOWN,
  });
  return {
    count:
      rows.length < MAX_ATTEMPTS_SHOWN ? rows.length : await reader.attempt.count({ where: { refundId } }),
    latest: rows.map(({ id, kind, method, startedAt, outcome, code, message, transcript }) => ({
      id,
      kind,
      method,
      startedAt,
      outcome,
      code,
      message,
      transcript: transcript && can(actor, "request.read") ? exchangesOf(transcript) : [],
    })),
  };
}
