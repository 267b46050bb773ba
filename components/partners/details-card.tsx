"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { DateTime } from "@/components/ui/date-time";
import { Description, DescriptionList } from "@/components/ui/description-list";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Checkbox, Select } from "@/components/ui/input";
import { setPartnerAccountsAction } from "@/lib/entry/dashboard/actions/partners";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import type { AccountChoice } from "@/lib/features/partners/list-account-choices";
import { choicesFor } from "./account-choices";

interface Props {
  partner: QueryData<"partners.one">;
}

function AccountsForm({
  partner,
  choices,
  onClose,
}: Props & { choices: AccountChoice[]; onClose: () => void }): ReactNode {
  const t = useTranslations("partners.accounts");
  const common = useTranslations("common");
  const [defaultAccountId, setDefaultAccountId] = useState(partner.defaultAccountId);
  const [ticked, setTicked] = useState(partner.accounts.map(({ id }) => id));
  const save = useAction(setPartnerAccountsAction, { success: common("saved"), onSuccess: onClose });
  const others = choices.filter(({ id }) => id !== defaultAccountId);
  const granted = choices.filter(({ id }) => id === defaultAccountId || ticked.includes(id));
  return (
    <Form onSubmit={() => save.run({ partnerId: partner.id, defaultAccountId, otherAccountIds: ticked })}>
      <Field label={t("default")} hint={t("defaultHint")}>
        <Select value={defaultAccountId} onChange={(event) => setDefaultAccountId(event.target.value)}>
          {choices.map(({ id, name, test }) => (
            <option
              key={id}
              value={id}
              disabled={test !== partner.sandbox && id !== partner.defaultAccountId}
            >
              {name}
            </option>
          ))}
        </Select>
      </Field>
      {others.length > 0 && (
        <fieldset className="min-w-0 wrap-anywhere">
          <legend className="mb-1.5 text-[13px] font-medium">{t("others")}</legend>
          {others.map(({ id, name }) => (
            <Checkbox
              key={id}
              label={name}
              checked={ticked.includes(id)}
              onChange={({ target }) =>
                setTicked(target.checked ? [...ticked, id] : ticked.filter((other) => other !== id))
              }
            />
          ))}
        </fieldset>
      )}
      {partner.sandbox && granted.some(({ test }) => !test) && (
        <Alert tone="warning">{t("realProvider")}</Alert>
      )}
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

export function DetailsCard({ partner }: Props): ReactNode {
  const t = useTranslations("partners");
  const [editing, setEditing] = useState(false);
  const choices = useLiveQuery("partners.accountChoices", {}, { enabled: editing });
  const close = (): void => setEditing(false);
  const others = partner.accounts.filter(({ id }) => id !== partner.defaultAccountId);
  return (
    <Card
      title={t("details")}
      actions={
        <Button size="sm" onClick={() => setEditing(true)}>
          {t("accounts.change")}
        </Button>
      }
    >
      <DescriptionList>
        <Description term={t("id")}>
          <code className="font-mono text-[13px]">{partner.id}</code>{" "}
          <CopyButton value={partner.id} label={t("id")} />
        </Description>
        <Description term={t("accounts.default")}>
          {partner.accounts.find(({ id }) => id === partner.defaultAccountId)?.name}
        </Description>
        <Description term={t("accounts.others")}>{others.map(({ name }) => name).join(", ")}</Description>
        <Description term={t("created")}>
          <DateTime value={partner.createdAt} />
        </Description>
      </DescriptionList>
      <Dialog
        open={editing}
        onClose={close}
        title={t("accounts.change")}
        description={t("accounts.changeHint")}
      >
        <Loaded query={choices}>
          {(accounts) => (
            <AccountsForm partner={partner} choices={choicesFor(accounts, partner)} onClose={close} />
          )}
        </Loaded>
      </Dialog>
    </Card>
  );
}
