"use client";

import { useTimeZone, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { LANGUAGE_NAMES } from "@/components/dashboard/preferences";
import { useAction } from "@/components/dashboard/use-action";
import { useCan, useStatus } from "@/components/dashboard/viewer";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { RadioGroup } from "@/components/ui/choice";
import { Form } from "@/components/ui/form";
import { chooseFrequencyAction } from "@/lib/entry/dashboard/actions/notifications";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { LOCALES } from "@/lib/features/i18n/locale";
import { DAILY_TIME, GATHER_MINUTES } from "@/lib/features/notifications/limits";

const FREQUENCIES = ["at_once", "daily", "never"] as const;

export function FrequencyCard({ me }: { me: QueryData<"users.me"> }): ReactNode {
  const t = useTranslations("notifications.choice");
  const common = useTranslations("common");
  const timeZone = useTimeZone() ?? "UTC";
  const [decides, requests] = [useCan("refund.decide"), useCan("refund.request")];
  const canMail = useStatus().data?.canMail;
  const [frequency, setFrequency] = useState(me.notificationFrequency);
  const [language, setLanguage] = useState(me.language);
  const save = useAction(chooseFrequencyAction, { success: common("saved") });
  const facts = { minutes: GATHER_MINUTES, time: DAILY_TIME, timeZone };
  return (
    <Card title={t("title")} description={t(decides ? "approver" : requests ? "requester" : "viewer")}>
      <Form onSubmit={() => save.run({ frequency, language })}>
        {canMail === false && <Alert>{t("noMail")}</Alert>}
        <RadioGroup
          label={t("label")}
          value={frequency}
          onChange={setFrequency}
          options={FREQUENCIES.map((value) => ({
            value,
            label: t(`${value}.name`),
            hint: t(`${value}.hint`, facts),
          }))}
        />
        <RadioGroup
          label={t("language")}
          value={language}
          onChange={setLanguage}
          options={LOCALES.map((value) => ({
            value,
            label: <span lang={value}>{LANGUAGE_NAMES[value]}</span>,
          }))}
        />
        {save.error && <Alert tone="danger">{save.error}</Alert>}
        <Button type="submit" className="self-start" pending={save.pending}>
          {common("save")}
        </Button>
      </Form>
    </Card>
  );
}
