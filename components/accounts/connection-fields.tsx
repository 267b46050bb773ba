import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { Checkbox, Input } from "@/components/ui/input";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { AddressField } from "./address-field";

export type ConnectorForm = QueryData<"accounts.connectors">[number];
export type Account = QueryData<"accounts.one">;

interface ConnectionFieldsProps {
  connector: ConnectorForm;
  account?: Account;
  fieldError: (field: string) => string | null;
}

/** An empty secret stays as it is stored, and null removes it. */
export function readSettings(
  { fields }: ConnectorForm,
  field: (name: string) => string,
): Record<string, string | null> {
  return Object.fromEntries(fields.map(({ name }) => [name, field(`remove-${name}`) ? null : field(name)]));
}

export function ConnectionFields({ connector, account, fieldError }: ConnectionFieldsProps): ReactNode {
  const t = useTranslations("accounts");
  return connector.fields.map(({ name, kind, optional }) => {
    if (name === "baseUrl")
      return (
        <AddressField key={name} connector={connector.name} account={account} error={fieldError(name)} />
      );
    const isStored = account?.storedSecrets.includes(name);
    const hint = name === "authBaseUrl" || name === "webhookSecret" ? t(`hints.${name}`) : null;
    return (
      <div key={name} className="flex flex-col gap-1">
        <Field
          label={t(`fields.${name}`)}
          hint={isStored ? t("hints.stored") : hint}
          optional={optional}
          error={fieldError(name)}
        >
          {kind === "url" ? (
            <Input
              name={name}
              inputMode="url"
              autoComplete="off"
              placeholder="https://"
              defaultValue={account?.urls[name]}
            />
          ) : (
            <Input
              name={name}
              type="password"
              autoComplete="new-password"
              placeholder={isStored ? "••••••••" : undefined}
            />
          )}
        </Field>
        {isStored && optional && (
          <Checkbox name={`remove-${name}`} label={t("removeSecret")} className="text-[13px]" />
        )}
      </div>
    );
  });
}
