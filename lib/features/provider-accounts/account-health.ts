import type { Reader } from "@/lib/db/database";
import type { Attempt } from "@/lib/db/models";

const SENDS_CONSIDERED = 50;
const PROBLEMS_IN_A_ROW = 3;
const PROBLEMS_IN_LAST = 10;

export interface AccountHealth {
  /** Failing: the last three sends went wrong. Unsteady: one of the last ten did. */
  state: "unused" | "healthy" | "unsteady" | "failing";
  /** A decline is an answer too. */
  answered: number;
  notSent: number;
  unclear: number;
  medianMs: number | null;
  lastAnswerAt: Date | null;
  lastProblem: (Pick<Attempt, "startedAt" | "code" | "message"> & { sent: boolean }) | null;
}

const isAnswered = ({ outcome }: Pick<Attempt, "outcome">): boolean =>
  outcome === "succeeded" || outcome === "declined" || outcome === "pending";

function stateOf(answered: boolean[]): AccountHealth["state"] {
  if (answered.length === 0) return "unused";
  if (!answered.slice(0, PROBLEMS_IN_A_ROW).includes(true)) return "failing";
  return answered.slice(0, PROBLEMS_IN_LAST).includes(false) ? "unsteady" : "healthy";
}

/** Judges an account by its latest sends that have ended. Look-ups would mislead: some providers have none. */
export async function readHealth(reader: Reader, providerAccountId: string): Promise<AccountHealth> {
  const sends = await reader.attempt.findMany({
    where: { providerAccountId, kind: { in: ["send", "read_sale"] }, outcome: { not: null } },
    select: { startedAt: true, finishedAt: true, outcome: true, code: true, message: true },
    orderBy: { seq: "desc" },
    take: SENDS_CONSIDERED,
  });
  const answered = sends.filter(isAnswered);
  const notSent = sends.filter(({ outcome }) => outcome === "not_sent").length;
  const durations = answered.map(({ startedAt, finishedAt }) => Number(finishedAt) - Number(startedAt));
  const problem = sends.find((send) => !isAnswered(send));
  return {
    state: stateOf(sends.map(isAnswered)),
    answered: answered.length,
    notSent,
    unclear: sends.length - answered.length - notSent,
    medianMs: durations.sort((a, b) => a - b)[Math.floor(durations.length / 2)] ?? null,
    lastAnswerAt: answered[0]?.finishedAt ?? null,
    lastProblem: problem
      ? {
          startedAt: problem.startedAt,
          code: problem.code,
          message: problem.message,
          sent: problem.outcome !== "not_sent",
        }
      : null,
  };
}
