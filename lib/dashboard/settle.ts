import { unstable_rethrow } from "next/navigation";
import { currentDesk } from "@/lib/desk/current-desk";
import { isRefusal } from "@/lib/refusal/refusal";
import { type Json, toJson } from "./json";
import type { Outcome, Problem } from "./problem";

/** What the browser may know of an error. Anything but a refusal is logged, and its text stays here. */
export function toProblem(error: unknown): Problem {
  unstable_rethrow(error);
  if (isRefusal(error)) return { code: error.code, message: error.message, data: error.data };
  currentDesk().log.error({ err: error }, "A dashboard request failed");
  return { code: "internal_error", message: "Something went wrong on our side.", data: {} };
}

export async function settle<Result>(work: () => Promise<Result>): Promise<Outcome<Json<Result>>> {
  try {
    return { ok: true, data: toJson(await work()) };
  } catch (error) {
    return { ok: false, problem: toProblem(error) };
  }
}
