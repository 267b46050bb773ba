"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";

export function CodeField({ error, orRecovery }: { error: string | null; orRecovery?: boolean }): ReactNode {
  const t = useTranslations("auth.twoStep");
  return (
    <Field label={t("code")} hint={orRecovery && t("orRecovery")} error={error}>
      <Input
        name="code"
        autoComplete="one-time-code"
        inputMode={orRecovery ? "text" : "numeric"}
        autoCapitalize="none"
        spellCheck={false}
        autoFocus
        className="font-mono"
      />
    </Field>
  );
}
