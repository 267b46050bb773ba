"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Field } from "@/components/ui/field";
import { Checkbox, Input } from "@/components/ui/input";
import { MIN_PASSWORD_LENGTH } from "@/lib/features/users/password-limits";

export function NewPasswordField({ error }: { error: string | null }): ReactNode {
  const t = useTranslations("auth");
  const [shown, setShown] = useState(false);
  return (
    <div className="flex flex-col gap-1">
      <Field label={t("newPassword")} hint={t("newPasswordHint", { min: MIN_PASSWORD_LENGTH })} error={error}>
        <Input
          name="password"
          type={shown ? "text" : "password"}
          autoComplete="new-password"
          spellCheck={false}
        />
      </Field>
      <Checkbox label={t("showTyped")} checked={shown} onChange={(event) => setShown(event.target.checked)} />
    </div>
  );
}
