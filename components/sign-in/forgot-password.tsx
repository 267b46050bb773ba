"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Button, ButtonLink } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { requestPasswordResetAction } from "@/lib/entry/dashboard/actions/sign-in";
import { Step } from "./step";

export function ForgotPassword({ canMail }: { canMail: boolean }): ReactNode {
  const t = useTranslations("auth");
  const [askedFor, setAskedFor] = useState<string | null>(null);
  const request = useAction(requestPasswordResetAction, {
    fields: ["email"],
    refetch: false,
    onSuccess: (_, { email }) => setAskedFor(email),
  });
  const back = (
    <ButtonLink href="/sign-in" size="lg">
      {t("reset.back")}
    </ButtonLink>
  );
  if (!canMail)
    return (
      <Step title={t("reset.title")} text={t("reset.askAdmin")}>
        {back}
      </Step>
    );
  if (askedFor) {
    return (
      <Step title={t("reset.title")}>
        <Alert tone="success">{t("reset.sent", { email: askedFor })}</Alert>
        <p className="text-muted">{t("reset.nothingCame")}</p>
        {back}
      </Step>
    );
  }
  return (
    <Step title={t("reset.title")} text={t("reset.text")}>
      <Form onSubmit={(field) => request.run({ email: field("email") })}>
        <Field label={t("email")} error={request.fieldError("email")}>
          <Input name="email" type="email" autoComplete="username" autoFocus />
        </Field>
        {request.error && <Alert tone="danger">{request.error}</Alert>}
        <Button type="submit" variant="primary" size="lg" pending={request.pending}>
          {t("reset.submit")}
        </Button>
        {back}
      </Form>
    </Step>
  );
}
