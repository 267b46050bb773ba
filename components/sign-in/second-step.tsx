"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { useSignOut } from "@/components/dashboard/use-sign-out";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Form } from "@/components/ui/form";
import { passTwoStepAction } from "@/lib/entry/dashboard/actions/sign-in";
import { CodeField } from "./code-field";
import { Step } from "./step";
import { TwoStepSetUp } from "./two-step-set-up";

function SignOutButton(): ReactNode {
  const t = useTranslations("common.userMenu");
  return (
    <Button variant="ghost" className="-mt-2" onClick={useSignOut()}>
      {t("signOut")}
    </Button>
  );
}

export function SecondStep({ next }: { next: string }): ReactNode {
  const t = useTranslations("auth.twoStep");
  const pass = useAction(passTwoStepAction, {
    fields: ["code"],
    onSuccess: () => window.location.replace(next),
  });
  return (
    <Step title={t("title")} text={t("enterCode")}>
      <Form onSubmit={(field) => pass.run({ code: field("code") })}>
        <CodeField orRecovery error={pass.fieldError("code")} />
        {pass.error && <Alert tone="danger">{pass.error}</Alert>}
        <Button type="submit" variant="primary" size="lg" pending={pass.pending}>
          {t("verify")}
        </Button>
      </Form>
      <SignOutButton />
    </Step>
  );
}

export function RequiredSetUp({ next }: { next: string }): ReactNode {
  const t = useTranslations("auth.twoStep");
  return (
    <Step title={t("setUp")} text={t("required")}>
      <TwoStepSetUp askPassword={false} onDone={() => window.location.replace(next)} />
      <SignOutButton />
    </Step>
  );
}
