"use client";

import { keepPreviousData, useQuery, useQueryClient, type UseQueryResult } from "@tanstack/react-query";
import { useEffect, useMemo, useRef } from "react";
import { fetchQuery, type ProblemError } from "@/components/dashboard/use-live-query";
import type { RefundStatus } from "@/lib/db/models";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import type { QUEUE_VIEWS } from "./queue-parameters";

export const QUEUE_POLL_MS = 2000;

type Queue = QueryData<"approvals.queue">;

export interface QueueFilter {
  view: (typeof QUEUE_VIEWS)[number];
  batch: string | null;
  cursor: string | null;
}

interface QueueState {
  query: UseQueryResult<Queue, ProblemError>;
  /** Drops the decided rows and puts the rest in order of urgency. */
  tidy: () => void;
  /** Shows the server's answer to a decision without waiting for the next poll. */
  noteDecision: (refundId: string, status: RefundStatus) => void;
}

/** The live queue. Each poll names the rows on screen, and the server keeps them in their places. */
export function useQueue({ view, batch, cursor }: QueueFilter): QueueState {
  const client = useQueryClient();
  const queryKey = useMemo(
    () => ["approvals.queue", { view, batch, cursor }] as const,
    [view, batch, cursor],
  );
  const wantsTidy = useRef(false);
  const query = useQuery<Queue, ProblemError>({
    queryKey,
    async queryFn({ signal }) {
      const rows = wantsTidy.current ? [] : (client.getQueryData<Queue>(queryKey)?.rows ?? []);
      const queue = await fetchQuery("approvals.queue", {
        view,
        batch,
        cursor,
        shown: rows.map(({ key }) => key),
      });
      if (!signal.aborted) wantsTidy.current = false;
      return queue;
    },
    refetchInterval: QUEUE_POLL_MS,
    placeholderData: keepPreviousData,
  });
  // Coming back to a tab starts afresh.
  useEffect(() => () => client.removeQueries({ queryKey, exact: true }), [client, queryKey]);

  return {
    query,
    tidy() {
      wantsTidy.current = true;
      void query.refetch();
    },
    noteDecision(refundId, status) {
      const actions = status === "awaiting_approval" ? ({ decide: "already_approved" } as const) : {};
      client.setQueryData<Queue>(
        queryKey,
        (queue) =>
          queue && {
            ...queue,
            rows: queue.rows.map((row) => (row.id === refundId ? { ...row, status, actions } : row)),
          },
      );
    },
  };
}
