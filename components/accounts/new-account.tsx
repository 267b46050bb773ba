"use client";

import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { Card } from "@/components/ui/card";
import { RadioGroup } from "@/components/ui/choice";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/input";
import { PageHeader } from "@/components/ui/page-header";
import { createAccountAction } from "@/lib/entry/dashboard/actions/accounts";
import { AccountForm, fieldsOf } from "./account-form";
import type { ConnectorForm } from "./connection-fields";

function NewAccountForm({ connector, test }: { connector: ConnectorForm; test: boolean }): ReactNode {
  const t = useTranslations("accounts");
  const router = useRouter();
  const create = useAction(createAccountAction, {
    success: t("created"),
    onSuccess: ({ id }) => router.push(`/settings/accounts/${id}`),
    fields: fieldsOf(connector),
  });
  return (
    <AccountForm
      connector={connector}
      save={create}
      onSave={(values, isTestAddress) =>
        create.run({
          ...values,
          connector: connector.name,
          test: connector.name === "manual" ? test : isTestAddress,
        })
      }
    />
  );
}

export function NewAccount({ connectors }: { connectors: ConnectorForm[] }): ReactNode {
  const t = useTranslations("accounts");
  const [name, setName] = useState("");
  const [mode, setMode] = useState<"live" | "test">("live");
  const connector = connectors.find((other) => other.name === name);
  const providersFirst = connectors.toSorted(
    (a, b) => Number(a.fields.length === 0) - Number(b.fields.length === 0),
  );
  return (
    <>
      <PageHeader title={t("add")} back={{ href: "/settings/accounts", label: t("title") }} />
      <div className="flex max-w-2xl flex-col gap-4">
        <Card>
          <Field label={t("provider")} hint={t("providerHint")}>
            <Select value={name} onChange={(event) => setName(event.target.value)}>
              <option value="" disabled>
                {t("chooseProvider")}
              </option>
              {providersFirst.map((option) => (
                <option key={option.name} value={option.name}>
                  {t(`connectors.${option.name}.name`)}
                </option>
              ))}
            </Select>
          </Field>
          {connector?.name === "manual" && (
            <RadioGroup
              className="mt-4"
              label={t("mode.label")}
              value={mode}
              onChange={setMode}
              options={(["live", "test"] as const).map((value) => ({
                value,
                label: t(`mode.${value}`),
                hint: t(`mode.${value}Hint`),
              }))}
            />
          )}
        </Card>
        {connector && <NewAccountForm key={name} connector={connector} test={mode === "test"} />}
      </div>
    </>
  );
}
