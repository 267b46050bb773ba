"use client";

import { clsx } from "clsx";
import { Check } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { linkTo } from "@/components/ui/link-to";
import { SOFT_TONES } from "@/components/ui/tone";

const STEPS = [
  { step: "account", href: "/settings/accounts/new" },
  { step: "partner", href: "/settings/partners" },
  { step: "payments", href: "/files" },
  { step: "team", href: "/settings/users" },
] as const;

const POLL_MS = 10_000;

/** Leads the admin of a new installation to its first live payments. */
export function FirstSteps(): ReactNode {
  const t = useTranslations("overview.firstSteps");
  const common = useTranslations("common");
  const { data: done } = useLiveQuery("overview.firstSteps", {}, { pollMs: POLL_MS });
  if (!done) return null;
  const next = STEPS.find(({ step }) => !done[step])?.step;
  const links = { add: linkTo("/payments"), api: linkTo("/docs/api"), rules: linkTo("/settings/rules") };
  return (
    <Card flush title={t("title")} description={t("description")}>
      <ol aria-label={t("title")} className="divide-y">
        {STEPS.map(({ step, href }, index) => (
          <li key={step} className="flex flex-wrap items-center gap-x-3 gap-y-2 px-4 py-3">
            <span
              aria-hidden
              className={clsx(
                "flex size-6 items-center justify-center self-start rounded-full text-xs font-semibold",
                SOFT_TONES[done[step] ? "success" : step === next ? "accent" : "neutral"],
              )}
            >
              {done[step] ? <Check className="size-3.5" /> : index + 1}
            </span>
            <div className="min-w-0 flex-1 basis-60">
              <h3 className="font-medium">{t(`${step}.title`)}</h3>
              <p className="text-[13px] text-muted">{t.rich(`${step}.hint`, links)}</p>
            </div>
            <div className="max-sm:ml-9">
              {done[step] ? (
                <Badge tone="success">{common("done")}</Badge>
              ) : (
                <ButtonLink href={href} variant={step === next ? "primary" : "secondary"}>
                  {t(`${step}.action`)}
                </ButtonLink>
              )}
            </div>
          </li>
        ))}
      </ol>
    </Card>
  );
}
