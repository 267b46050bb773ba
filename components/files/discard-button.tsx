"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Button } from "@/components/ui/button";
import { discardFileAction } from "@/lib/entry/dashboard/actions/files";
import type { FileView } from "./file-view";

export function DiscardButton({ file }: { file: FileView }): ReactNode {
  const t = useTranslations("files");
  const router = useRouter();
  const discard = useAction(discardFileAction, {
    success: t("discarded"),
    toastProblem: true,
    refetch: false,
    onSuccess: () => router.push(`/files?job=${file.kind}`),
  });
  return (
    <Button variant="ghost" pending={discard.pending} onClick={() => discard.run({ fileId: file.id })}>
      {t("discard")}
    </Button>
  );
}
