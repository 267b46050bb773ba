"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { CopyField, ShownOnce } from "@/components/ui/shown-once";
import { beginTwoStepAction, enableTwoStepAction } from "@/lib/entry/dashboard/actions/sign-in";
import { CodeField } from "./code-field";

function QrCode({ modules, label }: { modules: boolean[][]; label: string }): ReactNode {
  const path = modules.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ""))).join("");
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${modules.length} ${modules.length}`}
      shapeRendering="crispEdges"
      className="size-48 self-center rounded-lg border bg-white"
    >
      <path d={path} className="fill-black" />
    </svg>
  );
}

export function RecoveryCodes({ codes, onDone }: { codes: string[]; onDone: () => void }): ReactNode {
  const t = useTranslations("auth.twoStep");
  return (
    <div className="flex flex-col gap-4">
      <p>{t("recoveryText")}</p>
      <ShownOnce label={t("recoveryCodes")} value={codes.join("\n")} />
      <Button variant="primary" size="lg" onClick={onDone}>
        {t("saved")}
      </Button>
    </div>
  );
}

/** Three steps: start, scan and show a code, save the recovery codes. */
export function TwoStepSetUp({
  askPassword,
  onDone,
}: {
  askPassword: boolean;
  onDone: () => void;
}): ReactNode {
  const t = useTranslations();
  const [app, setApp] = useState<{ key: string; qrCode: boolean[][] } | null>(null);
  const [codes, setCodes] = useState<string[] | null>(null);
  const begin = useAction(beginTwoStepAction, { fields: ["currentPassword"], onSuccess: setApp });
  const enable = useAction(enableTwoStepAction, { fields: ["code"], onSuccess: setCodes });

  if (codes) return <RecoveryCodes codes={codes} onDone={onDone} />;
  if (app) {
    return (
      <Form onSubmit={(field) => enable.run({ code: field("code") })}>
        <p>{t("auth.twoStep.scan")}</p>
        <QrCode modules={app.qrCode} label={t("auth.twoStep.qrCode")} />
        <CopyField label={t("auth.twoStep.key")} value={app.key} />
        <CodeField error={enable.fieldError("code")} />
        {enable.error && <Alert tone="danger">{enable.error}</Alert>}
        <Button type="submit" variant="primary" size="lg" pending={enable.pending}>
          {t("auth.twoStep.turnOn")}
        </Button>
      </Form>
    );
  }
  return (
    <Form onSubmit={(field) => begin.run({ currentPassword: field("currentPassword") })}>
      <p>{t("auth.twoStep.needsApp")}</p>
      {askPassword && (
        <Field label={t("auth.currentPassword")} error={begin.fieldError("currentPassword")}>
          <Input name="currentPassword" type="password" autoComplete="current-password" />
        </Field>
      )}
      {begin.error && <Alert tone="danger">{begin.error}</Alert>}
      <Button type="submit" variant="primary" size="lg" pending={begin.pending}>
        {t("common.continue")}
      </Button>
    </Form>
  );
}
