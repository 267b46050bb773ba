"use client";

import type { UseQueryResult } from "@tanstack/react-query";
import { useQueryStates } from "nuqs";
import { useCallback, useEffect, useState } from "react";
import type { ProblemError } from "@/components/dashboard/use-live-query";
import type { Decision, RefundStatus } from "@/lib/db/models";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import type { BulkSubject } from "./bulk-dialog";
import { queueParameters } from "./queue-parameters";
import { allowsDecision, isDecidable, nextToDecide, type Row } from "./queue-row";
import { focusRow } from "./queue-table";
import { scrollPanel } from "./request-panel";
import { useIsNarrow } from "./use-is-narrow";
import { type QueueFilter, useQueue } from "./use-queue";
import { type KeyHandlers, useQueueKeys } from "./use-queue-keys";
import { type Request, useRequest } from "./use-request";

type QueueDialog =
  | { kind: "one"; request: Row; decision: Decision }
  | { kind: "bulk"; subject: BulkSubject; decision: Decision }
  | { kind: "keys" };

interface QueueWork {
  filter: QueueFilter;
  show: (filter: Partial<QueueFilter>) => void;
  query: UseQueryResult<QueryData<"approvals.queue">, ProblemError>;
  tidy: () => void;
  narrow: boolean;
  /** The number in the panel, with what is known of it. */
  number: string | null;
  request: Row | undefined;
  details: UseQueryResult<Request, ProblemError>;
  open: (number: string | null) => void;
  /** On a narrow screen the panel is like a page, which the back button closes. */
  openFromList: (number: string) => void;
  ticked: Row[];
  tick: (ids: string[], ticked: boolean) => void;
  dialog: QueueDialog | null;
  setDialog: (dialog: QueueDialog | null) => void;
  decideOpen: (decision: Decision) => void;
  decideTicked: (decision: Decision) => void;
  finishOne: (request: Row, status?: RefundStatus) => void;
  finishBulk: (sent: boolean) => void;
}

/** The state of the queue's page: which request is open, which are ticked, and what the keys do. */
export function useQueueWork(): QueueWork {
  const [{ open: chosen, ...filter }, setParameters] = useQueryStates(queueParameters);
  const queue = useQueue(filter);
  const narrow = useIsNarrow();
  const [tickedIds, setTickedIds] = useState<ReadonlySet<string>>(new Set());
  const [dialog, setDialog] = useState<QueueDialog | null>(null);
  // The focus moves after the render: until then, a dialog that is closing would take it back.
  const [focusWanted, setFocusWanted] = useState<{ number: string } | null>(null);
  useEffect(() => {
    if (focusWanted) focusRow(focusWanted.number);
  }, [focusWanted]);

  const rows = queue.query.isPlaceholderData ? [] : (queue.query.data?.rows ?? []);
  const number = chosen ?? (narrow ? null : (rows[0]?.number ?? null));
  const index = rows.findIndex((row) => row.number === number || row.id === number);
  const row = rows[index];
  const next = nextToDecide(rows, row);
  const upcoming = [next, next && nextToDecide(rows, next), rows[index + 1], rows[index - 1]];
  const details = useRequest(
    number,
    upcoming.map((other) => other?.number),
  );
  // The list and the panel are polled apart. Whichever has heard of a decision is right.
  const request = row && !isDecidable(row) ? row : (details.data ?? row);
  const ticked = rows.filter(({ id }) => tickedIds.has(id));

  const open = useCallback((to: string | null) => void setParameters({ open: to }), [setParameters]);
  const openFromList = useCallback(
    (to: string) => void setParameters({ open: to }, { history: narrow ? "push" : "replace" }),
    [setParameters, narrow],
  );
  const tick = useCallback((ids: string[], on: boolean) => {
    setTickedIds((old) => new Set(on ? [...old, ...ids] : [...old].filter((id) => !ids.includes(id))));
  }, []);

  function moveTo(target: Row | undefined): void {
    if (!target) return;
    open(target.number);
    if (!narrow) setFocusWanted({ number: target.number });
  }

  function startAfresh(): void {
    open(null);
    setTickedIds(new Set());
    queue.tidy();
  }

  function decideOpen(decision: Decision): void {
    if (request && allowsDecision(request, decision)) setDialog({ kind: "one", request, decision });
  }

  function decideTicked(decision: Decision): void {
    setDialog({ kind: "bulk", subject: { rows: ticked }, decision });
  }

  const decide = ticked.length > 0 ? decideTicked : decideOpen;
  const keys: KeyHandlers = {
    j: ({ shiftKey }) => (shiftKey ? scrollPanel(1) : moveTo(rows[index + 1])),
    k: ({ shiftKey }) => (shiftKey ? scrollPanel(-1) : moveTo(rows[index - 1])),
    a: () => decide("approved"),
    r: () => decide("rejected"),
    x({ shiftKey }) {
      const ids = (shiftKey ? rows : row ? [row] : []).filter(isDecidable).map(({ id }) => id);
      tick(ids, !ids.every((id) => tickedIds.has(id)));
    },
    escape: () => setTickedIds(new Set()),
    t: startAfresh,
    "?": () => setDialog({ kind: "keys" }),
  };
  useQueueKeys(dialog ? {} : keys);

  return {
    filter,
    narrow,
    number,
    request,
    details,
    open,
    openFromList,
    ticked,
    tick,
    dialog,
    setDialog,
    decideOpen,
    decideTicked,
    query: queue.query,
    tidy: startAfresh,
    show(changes) {
      setTickedIds(new Set());
      void setParameters({ cursor: null, ...changes, open: null }, { history: "push" });
    },
    finishOne(decided, status) {
      setDialog(null);
      tick([decided.id], false);
      if (status) queue.noteDecision(decided.id, status);
      const following = nextToDecide(rows, decided);
      if (following) moveTo(following);
      else startAfresh();
    },
    finishBulk(sent) {
      setDialog(null);
      if (sent) startAfresh();
    },
  };
}
