"use client";

import { FlaskConical } from "lucide-react";
import { usePathname } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Segmented } from "@/components/ui/choice";
import { Link } from "@/components/ui/link";
import type { Mode } from "@/lib/db/reader-in-mode";
import { MODE_COOKIE } from "@/lib/entry/dashboard/mode-cookie";
import { useMode } from "./mode";
import { remember } from "./remember";
import { useStatus } from "./viewer";

/** The filters that mean the same in both modes. The rest name a record, a currency or a page of one of them. */
const KEPT = ["q", "status", "view", "mine", "late", "period", "from", "to", "dateOf", "sort", "direction"];
const RECORD_PAGE = /^(\/(?:payments|refunds|files))\/(?!daily$).+/;
/** What is done on these pages counts for real money too, so they never say "test". */
const SHARED_PAGE = /^\/(settings|account|mailbox|attention\/restore)(\/|$)/;

function switchTo(mode: Mode): void {
  remember(MODE_COOKIE, mode);
  const url = new URL(window.location.pathname.replace(RECORD_PAGE, "$1"), window.location.origin);
  for (const [name, value] of new URLSearchParams(window.location.search))
    if (KEPT.includes(name)) url.searchParams.append(name, value);
  // A full load, since the router remembers pages of the mode that is left.
  window.location.assign(url);
}

/** An installation with only one mode has nothing to switch to. */
export function ModeSwitch(): ReactNode {
  const t = useTranslations("common.mode");
  const mode = useMode();
  if (!useStatus().data?.hasBothModes) return null;
  const options = (["live", "test"] as const).map((value) => ({ value, label: t(value) }));
  return (
    <Segmented label={t("label")} className="shrink-0" value={mode} onChange={switchTo} options={options} />
  );
}

function LiveWork(): ReactNode {
  const t = useTranslations("common.mode.waiting");
  const counts = useStatus().data?.liveCounts;
  return (["approvals", "attention"] as const).map(
    (page) =>
      counts &&
      counts[page] > 0 && (
        <Link key={page} href={`/${page}?sandbox=false`} className="py-0.5 font-semibold underline">
          {t(page, { count: counts[page] })}
        </Link>
      ),
  );
}

/** Says that the page shows test data, and what real work waits meanwhile. */
export function ModeBanner(): ReactNode {
  const t = useTranslations("common.mode");
  const isShared = SHARED_PAGE.test(usePathname());
  if (useMode() === "live") return null;
  const row = "flex flex-wrap items-center gap-x-4 border-b px-4 py-1.5 text-[13px] lg:px-6";
  if (isShared) {
    return (
      <aside aria-label={t("sharedLabel")} className={`${row} bg-subtle`}>
        <p className="mr-auto py-0.5">{t("shared")}</p>
        <LiveWork />
      </aside>
    );
  }
  return (
    <aside data-test-banner aria-label={t("banner")} className={`${row} bg-warning-soft text-warning`}>
      {/* Stays in sight above dialogs, and when the page is scrolled. */}
      <div className="pointer-events-none fixed inset-x-0 top-0 z-50 h-1 bg-warning-solid print:hidden" />
      <p className="mr-auto py-0.5">
        <FlaskConical aria-hidden className="mr-1.5 inline size-4 align-text-bottom" />
        <strong className="font-semibold">{t("banner")}.</strong> {t("noMoney")}
      </p>
      <LiveWork />
    </aside>
  );
}
