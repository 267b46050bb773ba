"use client";

import { useQueryClient, type UseQueryResult } from "@tanstack/react-query";
import { useEffect } from "react";
import { fetchQuery, type ProblemError, useLiveQuery } from "@/components/dashboard/use-live-query";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { QUEUE_POLL_MS } from "./use-queue";

export type Request = QueryData<"approvals.request">;

/**
 * The open request, live. Those that may be opened next are loaded ahead, so that they open at once. That is done
 * only once for each, since opening it fetches it again.
 */
export function useRequest(
  refund: string | null,
  upcoming: readonly (string | undefined)[],
): UseQueryResult<Request, ProblemError> {
  const client = useQueryClient();
  const numbers = [...new Set(upcoming)].filter(Boolean).join();
  useEffect(() => {
    for (const number of numbers.split(",").filter(Boolean)) {
      const input = { refund: number };
      void client.prefetchQuery({
        queryKey: ["approvals.request", input],
        queryFn: () => fetchQuery("approvals.request", input),
        staleTime: "static",
      });
    }
  }, [client, numbers]);
  return useLiveQuery(
    "approvals.request",
    { refund: refund ?? "" },
    { enabled: refund !== null, pollMs: QUEUE_POLL_MS },
  );
}
