import { clsx } from "clsx";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";

export function Skeleton({ className }: { className: string }): ReactNode {
  return <div aria-hidden className={clsx("animate-pulse rounded bg-pressed", className)} />;
}

export function SkeletonRows({ rows = 6 }: { rows?: number }): ReactNode {
  const t = useTranslations("common");
  return (
    <div role="status" aria-label={t("loading")} data-loading className="divide-y">
      {Array.from({ length: rows }, (_, row) => (
        <div key={row} className="flex h-10 items-center gap-6 px-4">
          <Skeleton className="h-3 w-20" />
          <Skeleton className="h-3 flex-1" />
          <Skeleton className="h-3 w-24" />
        </div>
      ))}
    </div>
  );
}
