"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useViewer } from "@/components/dashboard/viewer";
import { FrequencyCard } from "@/components/notifications/frequency-card";
import { Card } from "@/components/ui/card";
import { Description, DescriptionList } from "@/components/ui/description-list";
import { PageHeader } from "@/components/ui/page-header";
import { PasswordCard } from "./password-card";
import { TwoStepCard } from "./two-step-card";

export function MyAccount(): ReactNode {
  const t = useTranslations();
  const { name, role } = useViewer();
  return (
    <div className="max-w-2xl">
      <PageHeader title={t("common.nav.account")} />
      <Loaded query={useLiveQuery("users.me", {}, { pollMs: false })}>
        {(me) => (
          <div className="flex flex-col gap-4">
            <Card>
              <DescriptionList>
                <Description term={t("auth.name")}>{name}</Description>
                <Description term={t("auth.email")}>{me.email}</Description>
                <Description term={t("users.role")}>
                  {t(`common.role.${role}`)}
                  <span className="block text-[13px] text-muted">{t(`users.roleHint.${role}`)}</span>
                </Description>
              </DescriptionList>
            </Card>
            <FrequencyCard me={me} />
            <TwoStepCard me={me} />
            <PasswordCard me={me} />
          </div>
        )}
      </Loaded>
    </div>
  );
}
