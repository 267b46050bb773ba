import { unstable_rethrow } from "next/navigation";
import { currentDesk } from "@/lib/desk/current-desk";
import { refusalOf } from "@/lib/desk/refusal-of";
import { type Json, toJson } from "./json";
import type { Outcome, Problem } from "./problem";

/** What the browser may know of an error. Anything but a refusal is logged, and its text stays here. */
export function toProblem(error: unknown): Problem {
  unstable_rethrow(error);
  const { code, message, data } = refusalOf(currentDesk(), error);
  return { code, message, data };
}

export async function settle<Result>(work: () => Promise<Result>): Promise<Outcome<Json<Result>>> {
  try {
    return { ok: true, data: toJson(await work()) };
  } catch (error) {
    return { ok: false, problem: toProblem(error) };
  }
}
