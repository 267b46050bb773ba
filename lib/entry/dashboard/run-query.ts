import { forbidden, notFound } from "next/navigation";
import { cache } from "react";
import { z } from "zod";
import { parseInput, AppError } from "@/lib/base/errors/app-error";
import { HTTP_STATUS_OF_ERROR } from "@/lib/base/errors/codes";
import type { Outcome } from "@/lib/base/errors/problem";
import { MODES } from "@/lib/db/reader-in-mode";
import { currentMode } from "./current-mode";
import { requireVisit } from "./current-session";
import { withErasedInWords } from "./erased-in-words";
import { QUERIES } from "./queries";
import type { Query } from "./queries/define-query";
import type { QueryData, QueryInput, QueryName } from "./query-types";
import { requirePage } from "./require-page";
import { toResult } from "./to-result";

const QUERY_OF_NAME: ReadonlyMap<string, Query> = new Map(
  Object.entries<Record<string, Query>>(QUERIES).flatMap(([area, queries]) =>
    Object.entries(queries).map(([key, query]) => [`${area}.${key}`, query] as const),
  ),
);

const MAX_INPUT_LENGTH = 8000;

const modeSchema = z.object({ mode: z.enum(MODES).optional() });

function readInput(json: string): unknown {
  if (json.length > MAX_INPUT_LENGTH) {
    throw new AppError("body_too_large", `A query's input can have at most ${MAX_INPUT_LENGTH} characters.`);
  }
  try {
    return JSON.parse(json);
  } catch {
    throw new AppError("invalid_request", "A query's input must be JSON.");
  }
}

/** Runs a query as the signed-in user. A tab names its own mode, which may not be the remembered one. */
export async function runQuery(name: string, inputJson: string, tabMode?: string): Promise<unknown> {
  const query = QUERY_OF_NAME.get(name);
  if (!query) throw new AppError("not_found", "There is no such query.");
  const { desk, actor } = await requireVisit(query.permission);
  const mode = parseInput(modeSchema, { mode: tabMode }).mode ?? (await currentMode()).mode;
  const input = parseInput(query.input, readInput(inputJson));
  return withErasedInWords(await query.run(desk, { actor, mode, input }));
}

/** While a page renders, each query runs once however many components ask for it. */
export const queryResult = cache((name: string, inputJson: string): Promise<Outcome<unknown>> =>
  toResult(() => runQuery(name, inputJson)),
);

/** Data that a page cannot do without. When it does not exist, the page is "not found". */
export async function loadQuery<Name extends QueryName>(
  name: Name,
  input: QueryInput<Name>,
): Promise<QueryData<Name>> {
  await requirePage("read");
  const outcome = await queryResult(name, JSON.stringify(input));
  if (outcome.ok) return outcome.data as QueryData<Name>;
  const { code } = outcome.problem;
  if (code === "forbidden") forbidden();
  if (code !== "no_answer" && [400, 404, 413].includes(HTTP_STATUS_OF_ERROR[code])) notFound();
  throw new Error(`${name} answered ${code}`);
}
