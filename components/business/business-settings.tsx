"use client";

import { useRouter } from "next/navigation";
import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { CustomerSettingsCard } from "@/components/customers/customer-settings-card";
import { Loaded } from "@/components/dashboard/loaded";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useNow } from "@/components/ui/date-time";
import { DialogActions } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Input, Select } from "@/components/ui/input";
import { PageHeader } from "@/components/ui/page-header";
import { wholeNumber } from "@/components/ui/whole-number";
import { changeBusinessAction } from "@/lib/entry/dashboard/actions/business";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { formatDate } from "@/lib/features/i18n/format-date";

function BusinessForm({ saved }: { saved: QueryData<"settings.business"> }): ReactNode {
  const t = useTranslations("settings.business");
  const common = useTranslations("common");
  const router = useRouter();
  // Only what was touched is sent.
  const [chosenZone, setChosenZone] = useState<string>();
  const [typedDays, setTypedDays] = useState<string>();
  const timeZone = chosenZone ?? saved.timeZone;
  const time = formatDate(useNow(), { style: "datetime", locale: useLocale(), timeZone });
  const save = useAction(changeBusinessAction, {
    success: common("saved"),
    fields: ["timeZone", "refundDueDays"],
    // The layout holds the time zone in which every date is shown.
    onSuccess: () => router.refresh(),
  });
  const refundDueDays = typedDays === undefined ? undefined : wholeNumber(typedDays);
  return (
    <Form onSubmit={() => save.run({ timeZone: chosenZone, refundDueDays })}>
      <Field label={t("timeZone")} hint={t("timeZoneHint", { time })} error={save.fieldError("timeZone")}>
        <Select className="sm:w-72" value={timeZone} onChange={(event) => setChosenZone(event.target.value)}>
          {saved.timeZones.map((zone) => (
            <option key={zone} value={zone}>
              {zone.replaceAll("_", " ")}
            </option>
          ))}
        </Select>
      </Field>
      <Field label={t("dueDays")} hint={t("dueDaysHint")} error={save.fieldError("refundDueDays")}>
        <Input
          inputMode="numeric"
          className="w-24"
          value={typedDays ?? saved.refundDueDays}
          onChange={(event) => setTypedDays(event.target.value)}
        />
      </Field>
      {save.error && <Alert tone="danger">{save.error}</Alert>}
      <DialogActions>
        <Button type="submit" variant="primary" pending={save.pending}>
          {common("save")}
        </Button>
      </DialogActions>
    </Form>
  );
}

export function BusinessSettings(): ReactNode {
  const common = useTranslations("common");
  const query = useLiveQuery("settings.business", {}, { pollMs: false });
  return (
    <div className="max-w-2xl">
      <PageHeader title={common("nav.business")} />
      <Card>
        <Loaded query={query}>
          {(saved) => <BusinessForm key={`${saved.timeZone} ${saved.refundDueDays}`} saved={saved} />}
        </Loaded>
      </Card>
      <CustomerSettingsCard className="mt-5" />
    </div>
  );
}
