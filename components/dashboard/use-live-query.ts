"use client";

import { focusManager, keepPreviousData, useQuery, type UseQueryResult } from "@tanstack/react-query";
import { NO_ANSWER, type Outcome, type Problem } from "@/lib/base/errors/problem";
import type { QueryData, QueryInput, QueryName } from "@/lib/entry/dashboard/query-types";

export class ProblemError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

const DEFAULT_POLL_MS = 3000;

/** Calls one of our dashboard routes. It never throws. */
export async function fetchOutcome<Data>(url: string, init?: RequestInit): Promise<Outcome<Data>> {
  try {
    const body = (await (await fetch(url, init)).json()) as Outcome<Data> | { ok?: undefined };
    return body.ok === undefined ? { ok: false, problem: NO_ANSWER } : body;
  } catch {
    return { ok: false, problem: NO_ANSWER };
  }
}

export async function fetchQuery<Name extends QueryName>(
  name: Name,
  input: QueryInput<Name>,
): Promise<QueryData<Name>> {
  // The tab's own mode, from the element that its banner is in. The cookie holds that of the tab that chose last.
  const mode = document.querySelector<HTMLElement>("[data-mode]")?.dataset.mode;
  const url = `/api/dashboard/queries/${name}?input=${encodeURIComponent(JSON.stringify(input))}&mode=${mode}`;
  const outcome = await fetchOutcome<QueryData<Name>>(url);
  if (!outcome.ok) throw new ProblemError(outcome.problem);
  return outcome.data;
}

interface LiveOptions {
  /** How often to ask again while the tab is visible; false for never. */
  pollMs?: number | false;
  /** How often to ask while the tab is hidden. By default, not at all. */
  hiddenPollMs?: number;
  enabled?: boolean;
  /** Goes on showing the last input's data while the next loads. For lists, never for one record. */
  keepPrevious?: boolean;
  /** What was loaded at another stage is never shown. */
  stage?: string;
}

export function useLiveQuery<Name extends QueryName>(
  name: Name,
  input: QueryInput<Name>,
  { pollMs = DEFAULT_POLL_MS, hiddenPollMs, enabled = true, keepPrevious = false, stage }: LiveOptions = {},
): UseQueryResult<QueryData<Name>, ProblemError> {
  return useQuery<QueryData<Name>, ProblemError>({
    queryKey: stage ? [name, input, stage] : [name, input],
    queryFn: () => fetchQuery(name, input),
    refetchInterval: () => (hiddenPollMs && !focusManager.isFocused() ? hiddenPollMs : pollMs),
    refetchIntervalInBackground: hiddenPollMs !== undefined,
    enabled,
    placeholderData: keepPrevious ? keepPreviousData : undefined,
  });
}
