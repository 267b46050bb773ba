"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useCan } from "@/components/dashboard/viewer";
import { PageHeader } from "@/components/ui/page-header";
import { FirstSteps } from "./first-steps";
import { OpenWork } from "./open-work";
import { ReportSection } from "./report-section";

export function Overview(): ReactNode {
  const t = useTranslations("common.nav");
  return (
    <>
      <PageHeader title={t("overview")} />
      <div className="flex flex-col gap-7">
        {useCan("settings.manage") && <FirstSteps />}
        <OpenWork />
        <ReportSection />
      </div>
    </>
  );
}
