"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useRef, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Select } from "@/components/ui/input";
import { setCustomerMailAction, setLogoAction } from "@/lib/entry/dashboard/actions/customers";
import type { CustomerSettings } from "@/lib/features/customers/customer-settings";
import { LOGO_TYPES, MAX_LOGO_KB } from "@/lib/features/customers/limits";
import { LOCALES } from "@/lib/features/i18n/locale";

function MailForm({ partnerId, language, isTest, canMail }: CustomerSettings): ReactNode {
  const t = useTranslations("customers.settings");
  const save = useAction(setCustomerMailAction, { success: t("mailSaved"), fields: ["language"] });
  return (
    <Form
      onSubmit={(field) =>
        save.run({ partnerId, language: LOCALES.find((locale) => locale === field("language")) ?? null })
      }
    >
      <Field label={t("mail")} hint={t(isTest ? "mailTest" : "mailHint")} error={save.fieldError("language")}>
        <div className="flex gap-2">
          <Select name="language" className="w-56" defaultValue={language ?? ""} disabled={isTest}>
            <option value="">{t("off")}</option>
            {LOCALES.map((locale) => (
              <option key={locale} value={locale}>
                {t(`on.${locale}`)}
              </option>
            ))}
          </Select>
          {!isTest && (
            <Button type="submit" pending={save.pending}>
              {t("apply")}
            </Button>
          )}
        </div>
      </Field>
      {language && !canMail && <Alert tone="warning">{t("notSetUp")}</Alert>}
      {save.error && <Alert tone="danger">{save.error}</Alert>}
    </Form>
  );
}

function LogoPicker({ partnerId, logo }: CustomerSettings): ReactNode {
  const t = useTranslations("customers.settings");
  const picker = useRef<HTMLInputElement>(null);
  const [refusal, setRefusal] = useState<"tooLarge" | "unreadable" | null>(null);
  const save = useAction(setLogoAction, { fields: ["logo"] });
  const error = refusal ? t(refusal, { limit: MAX_LOGO_KB }) : (save.fieldError("logo") ?? save.error);

  function send(base64: string | null): void {
    setRefusal(null);
    save.run({ partnerId, logo: base64 });
  }

  function read(file: File): void {
    if (file.size > MAX_LOGO_KB * 1000) return setRefusal("tooLarge");
    const reader = new FileReader();
    reader.onload = () => send(typeof reader.result === "string" ? (reader.result.split(",")[1] ?? "") : "");
    reader.onerror = () => setRefusal("unreadable");
    reader.readAsDataURL(file);
  }

  return (
    <div className="flex flex-col gap-1.5">
      <h3 className="text-[13px] font-medium">{t("logo")}</h3>
      <div className="flex flex-wrap items-center gap-2">
        {logo && (
          // eslint-disable-next-line @next/next/no-img-element -- A data: URL has nothing to optimise.
          <img
            src={logo}
            alt={t("logo")}
            className="h-11 max-w-32 rounded-md border bg-white object-contain p-1"
          />
        )}
        <input
          ref={picker}
          type="file"
          hidden
          accept={LOGO_TYPES.join(",")}
          onChange={({ target }) => {
            if (target.files?.[0]) read(target.files[0]);
            // Or the same file could not be chosen again once it is mended.
            target.value = "";
          }}
        />
        <Button pending={save.pending} onClick={() => picker.current?.click()}>
          {t("chooseLogo")}
        </Button>
        {logo && (
          <Button variant="ghost" onClick={() => send(null)}>
            {t("removeLogo")}
          </Button>
        )}
      </div>
      <p className="text-xs text-muted">{t("logoHint", { limit: MAX_LOGO_KB })}</p>
      {error && <Alert tone="danger">{error}</Alert>}
    </div>
  );
}

/** Without a `partnerId` it is the single shop's, and absent where there are several. */
export function CustomerSettingsCard({
  partnerId,
  className,
}: {
  partnerId?: string;
  className?: string;
}): ReactNode {
  const t = useTranslations("customers.settings");
  const { data } = useLiveQuery("customers.settings", partnerId ? { partnerId } : {}, { pollMs: false });
  if (!data) return null;
  return (
    <Card title={t("title")} description={t("description")} className={className}>
      <div className="flex flex-col gap-5">
        <MailForm key={data.language} {...data} />
        <LogoPicker {...data} />
      </div>
    </Card>
  );
}
