import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { CopyButton } from "@/components/ui/copy-button";

export function CopyStatusLink({ url }: { url: string | null }): ReactNode {
  const t = useTranslations("customers.contact");
  if (!url) return null;
  return (
    <span className="inline-flex shrink-0 items-center gap-1 text-[13px]">
      <a href={url} target="_blank" rel="noreferrer" className="link">
        {t("page")}
      </a>
      <CopyButton value={url} label={t("link")} />
    </span>
  );
}
