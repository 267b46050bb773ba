"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import type { FirstRun } from "@/lib/features/first-run/read-first-run";
import { BusinessStep } from "./business-step";
import { ProviderStep, useGoingLive } from "./provider-step";
import { SalesStep } from "./sales-step";
import { TeamStep } from "./team-step";

/** Leads the admin of a new installation to a refund that someone can approve, and from a test account to a live one. */
export function FirstRunPath({ run }: { run: FirstRun }): ReactNode {
  const t = useTranslations("firstRun");
  const [goingLive, setGoingLive] = useGoingLive();
  if (run.isDone && !goingLive) {
    const goLive = (
      <Button size="sm" onClick={() => setGoingLive(true)}>
        {t("provider.goLive")}
      </Button>
    );
    return <Alert action={goLive}>{t("onlyTest")}</Alert>;
  }
  // The sales to bring in next are the live account's.
  const sales = run.canGoLive && goingLive ? { ...run, account: null } : run;
  return (
    <Card flush title={t("title")} description={t("description")} className="w-full max-w-3xl">
      <ol aria-label={t("title")} className="divide-y">
        <BusinessStep name={run.businessName} canChange={!run.account} />
        <ProviderStep run={run} />
        <SalesStep run={sales} />
        <TeamStep run={run} />
      </ol>
    </Card>
  );
}
