"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { useDateTime } from "@/components/ui/date-time";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { wholeNumber } from "@/components/ui/whole-number";
import { previewRetentionAction, setRetentionAction } from "@/lib/entry/dashboard/actions/personal-data";
import type { QueryData } from "@/lib/entry/dashboard/query-types";

function RetentionForm({ months, minMonths }: QueryData<"settings.retention">): ReactNode {
  const t = useTranslations("personalData.retention");
  const common = useTranslations("common");
  const dateTime = useDateTime();
  const [asked, setAsked] = useState<{ months: number; before: string; payments: number } | null>(null);
  const preview = useAction(previewRetentionAction, {
    fields: ["months"],
    refetch: false,
    onSuccess: (found, input) => setAsked({ ...found, ...input }),
  });
  const save = useAction(setRetentionAction, {
    success: common("saved"),
    toastProblem: true,
    onSuccess: () => setAsked(null),
  });
  return (
    <>
      <Form onSubmit={(field) => preview.run({ months: wholeNumber(field("months")) })}>
        <p>{months === null ? t("off") : t("on", { months })}</p>
        <Field
          label={t("months")}
          hint={t("hint", { minMonths })}
          error={preview.fieldError("months") ?? preview.error}
        >
          <Input name="months" inputMode="numeric" className="w-24" defaultValue={months ?? ""} />
        </Field>
        <div className="flex flex-wrap gap-2">
          <Button type="submit" pending={preview.pending}>
            {t("set")}
          </Button>
          {months !== null && (
            <Button pending={save.pending} onClick={() => save.run({ months: null })}>
              {t("turnOff")}
            </Button>
          )}
        </div>
      </Form>
      {asked && (
        <ConfirmDialog
          open
          danger
          onClose={() => setAsked(null)}
          title={t("confirmTitle", { months: asked.months })}
          description={t("confirmText", { payments: asked.payments, before: dateTime(asked.before, "date") })}
          confirmLabel={t("confirm")}
          pending={save.pending}
          onConfirm={() => save.run({ months: asked.months })}
        />
      )}
    </>
  );
}

export function RetentionCard(): ReactNode {
  const t = useTranslations("personalData.retention");
  const query = useLiveQuery("settings.retention", {}, { pollMs: false });
  return (
    <Card title={t("title")}>
      <Loaded query={query}>{(saved) => <RetentionForm key={saved.months} {...saved} />}</Loaded>
    </Card>
  );
}
