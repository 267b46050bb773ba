import type { RefusalCode } from "./codes";
import type { RefusalData } from "./refusal";

/** A refusal as the browser gets it. "no_answer" is the browser's own, when the server was not heard from. */
export interface Problem {
  code: RefusalCode | "no_answer";
  message: string;
  data: RefusalData;
}

export type Outcome<Data> = { ok: true; data: Data } | { ok: false; problem: Problem };

export const NO_ANSWER: Problem = { code: "no_answer", message: "The server did not answer.", data: {} };
