import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Alert } from "./alert";
import { CopyButton } from "./copy-button";

export function CopyField({ label, value }: { label: string; value: string }): ReactNode {
  return (
    <div role="group" aria-label={label}>
      <p className="mb-1.5 text-[13px] font-medium">{label}</p>
      <div className="flex items-center gap-2 rounded-md border bg-subtle py-2 pr-1.5 pl-2.5">
        <code className="min-w-0 flex-1 font-mono text-[13px] break-all whitespace-pre-wrap select-all">
          {value}
        </code>
        <CopyButton value={value} label={label} />
      </div>
    </div>
  );
}

/** A secret that the server will not show again. */
export function ShownOnce(props: { label: string; value: string }): ReactNode {
  const t = useTranslations("common");
  return (
    <div data-shown-once className="flex flex-col gap-3">
      <CopyField {...props} />
      <Alert tone="warning">{t("shownOnce")}</Alert>
    </div>
  );
}
