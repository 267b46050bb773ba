"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import type { FileView } from "./file-view";

/** Why "only with us" may be the file's fault, and not the provider's. */
export function StatementDoubts({ counts }: Pick<FileView, "counts">): ReactNode {
  const t = useTranslations("files.doubts");
  const {
    failed = 0,
    matched = 0,
    amount_differs: differing = 0,
    only_ours: missing = 0,
    ready = 0,
  } = counts;
  const doubts = [
    failed > 0 && t("failed"),
    missing > matched + differing + ready && t("mostMissing"),
  ].filter(Boolean);
  return doubts.length > 0 && <Alert tone="warning">{doubts.join(" ")}</Alert>;
}
