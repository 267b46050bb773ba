"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { nameBusinessAction } from "@/lib/entry/dashboard/actions/first-run";
import { Step } from "./step";

export function BusinessStep({ name, canChange }: { name: string | null; canChange: boolean }): ReactNode {
  const t = useTranslations("firstRun.business");
  const [isEditing, setEditing] = useState(false);
  const save = useAction(nameBusinessAction, { fields: ["name"], onSuccess: () => setEditing(false) });
  if (name !== null && !(isEditing && canChange)) {
    const change = (
      <Button size="sm" onClick={() => setEditing(true)}>
        {t("change")}
      </Button>
    );
    return <Step number={1} title={t("title")} state="done" summary={name} actions={canChange && change} />;
  }
  return (
    <Step number={1} title={t("title")} state="current">
      <Form onSubmit={(field) => save.run({ name: field("name") })}>
        <Field label={t("name")} hint={t("hint")} error={save.fieldError("name")}>
          <Input name="name" autoComplete="organization" defaultValue={name ?? ""} />
        </Field>
        {save.error && <Alert tone="danger">{save.error}</Alert>}
        <Button type="submit" variant="primary" className="self-start" pending={save.pending}>
          {t("continue")}
        </Button>
      </Form>
    </Step>
  );
}
