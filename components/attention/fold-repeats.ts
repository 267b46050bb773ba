import type { Case } from "./case";

type Attempt = Case["attempts"]["latest"][number];

const SAID = ["kind", "outcome", "code", "message"] as const;

/** Keeps the newest of each run of calls that had the same answer. A send that may have left is never folded away. */
export function foldRepeats(newestFirst: readonly Attempt[]): (Attempt & { repeats: number })[] {
  const folded: (Attempt & { repeats: number })[] = [];
  for (const attempt of newestFirst) {
    const last = folded.at(-1);
    const mayFold = attempt.kind !== "send" || attempt.outcome === "not_sent";
    if (last && mayFold && SAID.every((field) => last[field] === attempt[field])) last.repeats += 1;
    else folded.push({ ...attempt, repeats: 0 });
  }
  return folded;
}
