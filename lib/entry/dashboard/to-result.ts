import { unstable_rethrow } from "next/navigation";
import type { Outcome, Problem } from "@/lib/base/errors/problem";
import { currentDesk } from "@/lib/platform/context/current-desk";
import { toAppError } from "@/lib/platform/context/to-app-error";
import { type Json, toJson } from "./json";

/** What the browser may know of an error. Anything but a refusal is logged, and its text stays here. */
export function toProblem(error: unknown): Problem {
  unstable_rethrow(error);
  const { code, message, data } = toAppError(currentDesk(), error);
  return { code, message, data };
}

export async function toResult<Result>(work: () => Promise<Result>): Promise<Outcome<Json<Result>>> {
  try {
    return { ok: true, data: toJson(await work()) };
  } catch (error) {
    return { ok: false, problem: toProblem(error) };
  }
}
