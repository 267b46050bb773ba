"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { RadioGroup } from "@/components/ui/choice";
import { DialogActions } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Input, Select } from "@/components/ui/input";
import { createPartnerAction } from "@/lib/entry/dashboard/actions/partners";
import type { Json } from "@/lib/entry/dashboard/json";
import type { CreatedPartner } from "@/lib/features/partners/create-partner";
import type { AccountChoice } from "@/lib/features/partners/list-account-choices";
import { choicesFor } from "./account-choices";

export type NewPartner = Json<CreatedPartner>;

export function NewPartnerForm({
  choices,
  onAdded,
  onCancel,
}: {
  choices: readonly AccountChoice[];
  onAdded: (partner: NewPartner) => void;
  onCancel: () => void;
}): ReactNode {
  const t = useTranslations("partners");
  const common = useTranslations("common");
  // Fixed when the form opens, so that nothing changes under the admin's hands.
  const [suggestedId] = useState(choices.find(({ suggested }) => suggested)?.id);
  const [mode, setMode] = useState<"sandbox" | "live">(suggestedId ? "live" : "sandbox");
  const [chosenId, setChosenId] = useState<string | null>(null);
  const sandbox = mode === "sandbox";
  const accounts = choicesFor(choices, { sandbox });
  const accountId = chosenId ?? (sandbox ? null : suggestedId);
  const account = accounts.find(({ id }) => id === accountId);
  const create = useAction(createPartnerAction, { onSuccess: onAdded, fields: ["name"] });
  return (
    <Form onSubmit={(field) => create.run({ name: field("name"), sandbox, accountId: account?.id })}>
      <Field label={t("name")} error={create.fieldError("name")}>
        <Input name="name" autoComplete="off" />
      </Field>
      <RadioGroup
        label={t("modeIsFinal")}
        value={mode}
        onChange={setMode}
        options={[
          { value: "sandbox", label: common("sandbox"), hint: t("sandboxHint") },
          { value: "live", label: common("live"), hint: t("liveHint") },
        ]}
      />
      <Field label={t("accounts.default")} hint={t("accounts.defaultHint")}>
        <Select value={account?.id ?? ""} onChange={(event) => setChosenId(event.target.value)}>
          <option value="">{t(sandbox ? "accounts.newSandbox" : "accounts.newManual")}</option>
          {accounts.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </Select>
      </Field>
      {create.error && <Alert tone="danger">{create.error}</Alert>}
      <DialogActions>
        <Button onClick={onCancel}>{common("cancel")}</Button>
        <Button type="submit" variant="primary" pending={create.pending}>
          {t("add")}
        </Button>
      </DialogActions>
    </Form>
  );
}
