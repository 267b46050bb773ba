"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useRef } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { NewPasswordField } from "@/components/sign-in/new-password-field";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { changePasswordAction } from "@/lib/entry/dashboard/actions/account";
import type { QueryData } from "@/lib/entry/dashboard/query-types";

export function PasswordCard({ me }: { me: QueryData<"users.me"> }): ReactNode {
  const t = useTranslations("auth");
  const form = useRef<HTMLFormElement>(null);
  const change = useAction(changePasswordAction, {
    fields: ["currentPassword", "password"],
    success: t("passwordChanged"),
    onSuccess: () => form.current?.reset(),
  });
  if (!me.hasPassword) {
    return (
      <Card title={t("password")}>
        <p className="text-muted">{t("noPassword")}</p>
      </Card>
    );
  }
  return (
    <Card title={t("password")} description={t("changePasswordText")}>
      <Form
        ref={form}
        className="max-w-sm"
        onSubmit={(field) =>
          change.run({ currentPassword: field("currentPassword"), password: field("password") })
        }
      >
        {/* Tells a password manager which entry to update. */}
        <input hidden readOnly autoComplete="username" value={me.email} />
        <Field label={t("currentPassword")} error={change.fieldError("currentPassword")}>
          <Input name="currentPassword" type="password" autoComplete="current-password" />
        </Field>
        <NewPasswordField error={change.fieldError("password")} />
        {change.error && <Alert tone="danger">{change.error}</Alert>}
        <Button type="submit" className="self-start" pending={change.pending}>
          {t("changePassword")}
        </Button>
      </Form>
    </Card>
  );
}
