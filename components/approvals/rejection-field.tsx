import { useTranslations } from "next-intl";
import { type ReactNode, useRef } from "react";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";

export function RejectionField({ error }: { error: string | null }): ReactNode {
  const t = useTranslations("approvals.decision");
  const hasTyped = useRef(false);
  return (
    <Field label={t("comment")} hint={t("commentHint")} error={error}>
      <Input
        name="comment"
        autoComplete="off"
        maxLength={2000}
        data-autofocus
        onKeyDown={(event) => {
          // The R that opened the dialog may still be held down.
          if (!event.repeat) hasTyped.current = true;
          else if (!hasTyped.current) event.preventDefault();
        }}
      />
    </Field>
  );
}
