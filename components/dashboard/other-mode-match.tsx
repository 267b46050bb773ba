"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { useMode } from "./mode";
import { useLiveQuery } from "./use-live-query";

/** Leads to the same search in the other mode. */
export function useOtherModeLink(): (list: string, q: string) => { href: string; text: string } {
  const t = useTranslations("search.otherMode");
  const isLive = useMode() === "live";
  return (list, q) => ({
    href: `/${list}?q=${encodeURIComponent(q)}&sandbox=${isLive}`,
    text: t(isLive ? "test" : "live", { text: q }),
  });
}

/** Under a list that was searched: says so if only the other mode has this very number or reference. */
export function OtherModeMatch({ q }: { q: string }): ReactNode {
  const linkOf = useOtherModeLink();
  const list = useLiveQuery("search.otherMode", { q }, { pollMs: false }).data;
  if (!list) return null;
  const { href, text } = linkOf(list, q);
  return (
    <p className="border-t px-4 py-3 text-center wrap-anywhere">
      <Link href={href} className="link">
        {text}
      </Link>
    </p>
  );
}
