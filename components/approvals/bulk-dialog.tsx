"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { type ReactNode, useId, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { fetchQuery, type ProblemError } from "@/components/dashboard/use-live-query";
import { Dialog } from "@/components/ui/dialog";
import { Spinner } from "@/components/ui/spinner";
import type { Decision } from "@/lib/db/models";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { BulkPreview } from "./bulk-preview";
import { BulkResult } from "./bulk-result";
import type { Row } from "./queue-row";
import { useBulkDecision } from "./use-bulk-decision";

/** The ticked rows, or all of a bulk file's requests. */
export type BulkSubject = { rows: Row[] } | { batch: string };

async function readBatch(
  batch: string,
  signal: AbortSignal,
  onProgress: (count: number) => void,
): Promise<Row[]> {
  const rows: Row[] = [];
  let cursor: string | null = null;
  do {
    const page: QueryData<"approvals.batch"> = await fetchQuery("approvals.batch", { batch, cursor });
    onProgress(rows.push(...page.data));
    cursor = page.nextCursor;
  } while (cursor && !signal.aborted);
  return rows;
}

interface BulkDialogProps {
  subject: BulkSubject;
  decision: Decision;
  /** Told whether anything was sent. */
  onClose: (sent: boolean) => void;
}

export function BulkDialog({ subject, decision, onClose }: BulkDialogProps): ReactNode {
  const t = useTranslations("approvals.bulk");
  const [readCount, setReadCount] = useState(0);
  const { run, start } = useBulkDecision(decision);
  const query = useQuery<Row[], ProblemError>({
    queryKey: ["approvals.bulk", useId()],
    queryFn: ({ signal }) =>
      "rows" in subject ? subject.rows : readBatch(subject.batch, signal, setReadCount),
    initialData: "rows" in subject ? subject.rows : undefined,
    // What was previewed is what is decided, so it is read once.
    staleTime: "static",
    gcTime: 0,
  });
  const close = (): void => onClose(run !== null);
  const reading = (
    <p role="status" className="flex items-center justify-center gap-2 py-10 text-muted">
      <Spinner /> {t("reading", { count: readCount })}
    </p>
  );
  return (
    <Dialog open size="lg" onClose={close} title={t(`title.${decision}`)}>
      <Loaded query={query} skeleton={reading}>
        {(rows) =>
          run ? (
            <BulkResult rows={rows} decision={decision} run={run} onClose={close} />
          ) : (
            <BulkPreview rows={rows} decision={decision} onClose={close} onConfirm={start} />
          )
        }
      </Loaded>
    </Dialog>
  );
}
