import type { ErrorData } from "./app-error";
import type { ErrorCode } from "./codes";

/** A refusal as the browser gets it. "no_answer" is the browser's own, when the server was not heard from. */
export interface Problem {
  code: ErrorCode | "no_answer";
  message: string;
  data: ErrorData;
}

export type Outcome<Data> = { ok: true; data: Data } | { ok: false; problem: Problem };

export const NO_ANSWER: Problem = { code: "no_answer", message: "The server did not answer.", data: {} };
