import { dehydrate, QueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { currentMode } from "@/lib/entry/dashboard/current-mode";
import type { QueryCall } from "@/lib/entry/dashboard/query-types";
import { queryResult } from "@/lib/entry/dashboard/run-query";
import { Prefetched } from "./mode";

/** Runs queries on the server, so that `useLiveQuery` with the same input has data in its first render. */
export async function Prefetch({
  queries,
  isFrame = false,
  children,
}: {
  queries: readonly QueryCall[];
  /** The frame outlasts the page with which it came, so it must not hold the tab to that page's mode. */
  isFrame?: boolean;
  children: ReactNode;
}): Promise<ReactNode> {
  const client = new QueryClient();
  for (const [name, input] of queries) {
    const outcome = await queryResult(name, JSON.stringify(input));
    // Otherwise the browser asks for itself, and shows the problem in the data's place.
    if (outcome.ok) client.setQueryData([name, input], outcome.data);
  }
  const chosen = await currentMode();
  const page = isFrame ? { ...chosen, isFixed: false, isNew: false } : chosen;
  return (
    <Prefetched {...page} state={dehydrate(client)}>
      {children}
    </Prefetched>
  );
}
