"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { parseAsStringLiteral, useQueryState } from "nuqs";
import { type ReactNode, useState } from "react";
import { ConnectionFields, type ConnectorForm, readSettings } from "@/components/accounts/connection-fields";
import { TestResult } from "@/components/accounts/test-result";
import { Loaded } from "@/components/dashboard/loaded";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Form } from "@/components/ui/form";
import type { ConnectionTest } from "@/lib/core/sending/connector";
import { connectProviderAction } from "@/lib/entry/dashboard/actions/first-run";

const PROVIDERS = ["iyzico", "paynet", "netahsilat", "paytalya", "payporter", "manual"] as const;

interface KeysFormProps {
  provider: (typeof PROVIDERS)[number];
  form: ConnectorForm;
}

function KeysForm({ provider, form }: KeysFormProps): ReactNode {
  const t = useTranslations("firstRun.provider");
  const accounts = useTranslations("accounts.connectors");
  const router = useRouter();
  const [tested, setTested] = useState<ConnectionTest | null>(null);
  const connect = useAction(connectProviderAction, {
    fields: form.fields.map(({ name }) => name),
    // The overview is loaded again, in the mode of the new account.
    refetch: false,
    onSuccess: ({ accountId, tested }) =>
      accountId ? router.replace(`/?providerAccountId=${accountId}`) : setTested(tested),
  });
  const isManual = provider === "manual";
  const acceptsUnproven = tested?.result === "reachable";

  function submit(field: (name: string) => string): void {
    setTested(null);
    const name = isManual ? t("manualName") : accounts(`${provider}.name`);
    const settings = readSettings(form, field);
    connect.run({ connector: provider, name, settings, test: field("test") !== "", acceptsUnproven });
  }

  return (
    // A result is about the values that were tested.
    <Form onSubmit={submit} onInput={() => setTested(null)}>
      <p className="text-[13px] text-muted">{accounts(`${provider}.text`)}</p>
      <ConnectionFields connector={form} fieldError={connect.fieldError} />
      {connect.error && <Alert tone="danger">{connect.error}</Alert>}
      {tested && <TestResult tested={tested}>{!acceptsUnproven && t("notSaved")}</TestResult>}
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <Button type="submit" variant="primary" pending={connect.pending}>
          {t(isManual ? "useManual" : acceptsUnproven ? "connectAnyway" : "connect")}
        </Button>
        {!isManual && <span className="text-xs text-muted">{t("connectHint")}</span>}
      </div>
    </Form>
  );
}

/** The chosen provider is kept in the page's address, so it outlasts a reload. Keys are kept nowhere. */
export function ConnectForm(): ReactNode {
  const t = useTranslations("firstRun.provider");
  const accounts = useTranslations("accounts.connectors");
  const [provider, setProvider] = useQueryState("provider", parseAsStringLiteral(PROVIDERS));
  const query = useLiveQuery("accounts.connectors", {}, { pollMs: false });

  return (
    <>
      <div role="radiogroup" aria-label={t("choose")} className="grid grid-cols-2 gap-2 sm:grid-cols-3">
        {PROVIDERS.map((name) => (
          <label
            key={name}
            className="flex min-h-14 cursor-pointer items-center gap-2.5 rounded-lg border px-3 py-2 text-[13px] font-medium has-checked:border-accent has-checked:bg-accent-soft"
          >
            <input
              type="radio"
              name="provider"
              className="size-4 shrink-0 accent-accent-solid"
              checked={name === provider}
              onChange={() => void setProvider(name)}
            />
            {name === "manual" ? t("other") : accounts(`${name}.name`)}
          </label>
        ))}
      </div>
      {provider && (
        <Loaded query={query}>
          {(forms) => {
            const form = forms.find(({ name }) => name === provider);
            return form && <KeysForm key={provider} provider={provider} form={form} />;
          }}
        </Loaded>
      )}
    </>
  );
}
