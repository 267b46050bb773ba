"use client";

import { ChevronLeft, ChevronRight } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "./button";

interface PagerProps {
  /** Tells it from another pager on the same page. */
  label?: string;
  cursor: string | null;
  nextCursor: string | null;
  onChange: (cursor: string | null) => void;
}

/** Pages by cursor. It remembers the way back; after a reload it offers the first page instead. */
export function Pager({ label, cursor, nextCursor, onChange }: PagerProps): ReactNode {
  const t = useTranslations("common.pager");
  const [cameFrom, setCameFrom] = useState<ReadonlyMap<string, string | null>>(new Map());
  if (!cursor && !nextCursor) return null;
  const previous = cursor ? cameFrom.get(cursor) : null;

  function forward(): void {
    if (!nextCursor || nextCursor === cursor) return;
    setCameFrom(new Map(cameFrom).set(nextCursor, cursor));
    onChange(nextCursor);
  }

  return (
    <nav
      aria-label={label ?? t("label")}
      className="flex items-center gap-2 border-t px-4 py-2.5 print:hidden"
    >
      <div className="flex-1" />
      <Button size="sm" disabled={!cursor} onClick={() => onChange(previous ?? null)}>
        <ChevronLeft aria-hidden />
        {previous === undefined ? t("first") : t("previous")}
      </Button>
      <Button size="sm" disabled={!nextCursor} onClick={forward}>
        {t("next")}
        <ChevronRight aria-hidden />
      </Button>
    </nav>
  );
}
