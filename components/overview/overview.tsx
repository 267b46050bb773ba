"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useCan } from "@/components/dashboard/viewer";
import { FirstRunPath } from "@/components/first-run/first-run";
import { PageHeader } from "@/components/ui/page-header";
import { OpenWork } from "./open-work";
import { ReportSection } from "./report-section";

export function Overview(): ReactNode {
  const t = useTranslations("common.nav");
  const { data: run } = useLiveQuery("overview.firstRun", {}, { enabled: useCan("settings.manage") });
  // Without an account there are no figures to show.
  const isEmpty = run?.account === null;
  return (
    <>
      <PageHeader title={t("overview")} />
      <div className="flex flex-col gap-7">
        {run && <FirstRunPath run={run} />}
        {!isEmpty && <OpenWork />}
        {!isEmpty && <ReportSection />}
      </div>
    </>
  );
}
