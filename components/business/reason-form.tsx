"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { DialogActions } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { foldText } from "@/lib/base/text/fold-text";
import { MAX_REASON_CODE_LENGTH } from "@/lib/core/refunds/reason-code";
import type { Reason } from "@/lib/db/models";
import { addReasonAction, renameReasonAction } from "@/lib/entry/dashboard/actions/business";

function suggestCode(label: string): string {
  return (foldText(label).match(/[a-z]+/g) ?? []).join("_").slice(0, MAX_REASON_CODE_LENGTH);
}

export function ReasonForm({ reason, onClose }: { reason: Reason | null; onClose: () => void }): ReactNode {
  const t = useTranslations("settings.reasons");
  const common = useTranslations("common");
  const [labelEn, setLabelEn] = useState(reason?.labelEn ?? "");
  const [ownCode, setOwnCode] = useState(reason?.code ?? null);
  const code = ownCode ?? suggestCode(labelEn);
  const save = useAction(reason ? renameReasonAction : addReasonAction, {
    success: common("saved"),
    onSuccess: onClose,
    fields: ["labelEn", "labelTr", "code"],
  });
  return (
    <Form onSubmit={(field) => save.run({ code, labelEn, labelTr: field("labelTr") })}>
      <Field label={t("labelEn")} error={save.fieldError("labelEn")}>
        <Input lang="en" value={labelEn} onChange={(event) => setLabelEn(event.target.value)} />
      </Field>
      <Field label={t("labelTr")} error={save.fieldError("labelTr")}>
        <Input lang="tr" name="labelTr" defaultValue={reason?.labelTr} />
      </Field>
      <Field label={t("code")} hint={t("codeHint")} error={save.fieldError("code")}>
        <Input
          className="font-mono"
          autoCapitalize="none"
          spellCheck={false}
          disabled={reason !== null}
          value={code}
          onChange={(event) => setOwnCode(event.target.value)}
        />
      </Field>
      {save.error && <Alert tone="danger">{save.error}</Alert>}
      <DialogActions>
        <Button onClick={onClose}>{common("cancel")}</Button>
        <Button type="submit" variant="primary" pending={save.pending}>
          {common("save")}
        </Button>
      </DialogActions>
    </Form>
  );
}
