"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import { NO_ANSWER, type Problem } from "@/lib/base/errors/problem";
import type { DecisionResult } from "@/lib/core/approvals/decide-refunds";
import { MAX_DECISIONS_PER_CALL } from "@/lib/core/approvals/decision-limits";
import type { Decision } from "@/lib/db/models";
import { decideRefundsAction } from "@/lib/entry/dashboard/actions/approvals";
import type { Row } from "./queue-row";

export interface BulkRun {
  refundIds: readonly string[];
  results: ReadonlyMap<string, DecisionResult>;
  running: boolean;
  /** What stopped the run before its end. */
  problem: Problem | null;
}

interface BulkDecision {
  run: BulkRun | null;
  start: (rows: readonly Row[], comment: string) => void;
}

/** Decides exactly the given requests, one call after another. Closing the dialog stops after the call that is out. */
export function useBulkDecision(decision: Decision): BulkDecision {
  const client = useQueryClient();
  const [run, setRun] = useState<BulkRun | null>(null);
  const isRunning = useRef(false);
  useEffect(() => () => void (isRunning.current = false), []);

  async function decideAll(rows: readonly Row[], comment: string): Promise<void> {
    const refundIds = rows.map(({ id }) => id);
    if (isRunning.current) return;
    isRunning.current = true;
    const results = new Map<string, DecisionResult>();
    let problem: Problem | null = null;
    for (
      let start = 0;
      start < refundIds.length && isRunning.current && !problem;
      start += MAX_DECISIONS_PER_CALL
    ) {
      setRun({ refundIds, results: new Map(results), running: true, problem });
      const slice = rows.slice(start, start + MAX_DECISIONS_PER_CALL);
      const payoutVersions = Object.fromEntries(slice.map(({ id, payoutVersion }) => [id, payoutVersion]));
      const input = { refundIds: slice.map(({ id }) => id), decision, comment, payoutVersions };
      const outcome = await decideRefundsAction(input).catch(() => null);
      if (outcome?.ok) outcome.data.forEach((result) => results.set(result.refundId, result));
      else problem = outcome?.problem ?? NO_ANSWER;
    }
    isRunning.current = false;
    setRun({ refundIds, results, running: false, problem });
    void client.invalidateQueries();
  }

  return { run, start: (rows, comment) => void decideAll(rows, comment) };
}
