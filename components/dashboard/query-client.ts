import { type QueryCache, QueryClient } from "@tanstack/react-query";

/** Long enough that what the server rendered is not fetched again at once. */
const FRESH_MS = 2000;

export function createQueryClient(queryCache?: QueryCache): QueryClient {
  // Polling is the retry. A server on the same machine or network answers while the browser calls itself offline.
  return new QueryClient({
    queryCache,
    defaultOptions: { queries: { staleTime: FRESH_MS, retry: false, networkMode: "always" } },
  });
}
