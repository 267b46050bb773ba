import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { FileStatus } from "@/lib/db/models";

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

export function FileStatusBadge({ status, isUndone }: { status: FileStatus; isUndone: boolean }): ReactNode {
  const t = useTranslations("files.status");
  return isUndone && status === "done" ? (
    <Badge tone="neutral">{t("undone")}</Badge>
  ) : (
    <Badge tone={TONES[status]}>{t(status)}</Badge>
  );
}
