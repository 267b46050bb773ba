import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { VerdictBadge } from "@/components/reconciliation/verdict-badge";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { FileStatus } from "@/lib/db/models";
import type { FileView } from "./file-view";

const TONES: Record<FileStatus, Tone> = {
  uploading: "info",
  reading: "info",
  columns: "warning",
  checking: "info",
  preview: "warning",
  running: "info",
  done: "success",
  stopped: "neutral",
  failed: "danger",
  discarded: "neutral",
};

type File = Pick<FileView, "kind" | "status" | "undoneAt" | "counts" | "openDifferences">;

/** A saved reconciliation is done only when nothing is open, and every row was compared. */
export function FileStatusBadge({ file }: { file: File }): ReactNode {
  const t = useTranslations("files.status");
  const { kind, status, openDifferences: count } = file;
  if (status === "done" && file.undoneAt) return <Badge tone="neutral">{t("undone")}</Badge>;
  if (status === "done" && kind === "statement" && (count > 0 || file.counts.failed))
    return <VerdictBadge verdict={count > 0 ? "differences" : "bad_rows"} count={count} />;
  return <Badge tone={TONES[status]}>{t(status)}</Badge>;
}
