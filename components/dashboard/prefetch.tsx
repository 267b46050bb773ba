import { dehydrate, HydrationBoundary, QueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { QueryCall } from "@/lib/entry/dashboard/query-types";
import { queryResult } from "@/lib/entry/dashboard/run-query";

/** Runs queries on the server, so that `useLiveQuery` with the same input has data in its first render. */
export async function Prefetch({
  queries,
  children,
}: {
  queries: readonly QueryCall[];
  children: ReactNode;
}): Promise<ReactNode> {
  const client = new QueryClient();
  for (const [name, input] of queries) {
    const outcome = await queryResult(name, JSON.stringify(input));
    // Otherwise the browser asks for itself, and shows the problem in the data's place.
    if (outcome.ok) client.setQueryData([name, input], outcome.data);
  }
  return <HydrationBoundary state={dehydrate(client)}>{children}</HydrationBoundary>;
}
