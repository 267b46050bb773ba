"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { type ActionState, useAction } from "@/components/dashboard/use-action";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import type { ConnectionTest } from "@/lib/core/sending/connector";
import { testConnectionAction } from "@/lib/entry/dashboard/actions/accounts";
import { modeOf } from "@/lib/features/provider-accounts/published-addresses";
import { CALENDAR_FIELDS, type Calendar, CalendarFields, readCalendar } from "./calendar-fields";
import { type Account, ConnectionFields, type ConnectorForm, readSettings } from "./connection-fields";
import { TestResult } from "./test-result";

type AccountValues = Calendar & { name: string; settings: Record<string, string | null> };

interface AccountFormProps {
  connector: ConnectorForm;
  account?: Account;
  save: Omit<ActionState<never>, "run">;
  /** `test` is what the address says, or the admin where it says nothing. */
  onSave: (values: AccountValues, test: boolean) => void;
}

/** The names of the fields that show their own errors. */
export function fieldsOf({ fields }: ConnectorForm): string[] {
  return ["name", ...CALENDAR_FIELDS, ...fields.map(({ name }) => name)];
}

function startOf({ name, defaultCallsPerMinute }: ConnectorForm): Calendar {
  const calendar = { timeZone: "Europe/Istanbul", dayEndTime: "00:00", refundWindowDays: 365 };
  // A bank transfer does not wait for a card day to end.
  return { ...calendar, sameDayPartial: name === "manual", callsPerMinute: defaultCallsPerMinute };
}

export function AccountForm({ connector, account, save, onSave }: AccountFormProps): ReactNode {
  const t = useTranslations("accounts");
  const [tested, setTested] = useState<ConnectionTest | null>(null);
  const test = useAction(testConnectionAction, {
    onSuccess: setTested,
    fields: fieldsOf(connector),
    refetch: false,
  });
  const fieldError = (name: string): string | null => save.fieldError(name) ?? test.fieldError(name);

  function runTest(form: HTMLFormElement | null): void {
    const data = new FormData(form ?? undefined);
    const settings = readSettings(connector, (name) => (data.get(name) as string | null) ?? "");
    setTested(null);
    save.reset();
    test.run({ connector: connector.name, accountId: account?.id ?? null, settings });
  }

  return (
    <Form
      onSubmit={(field) => {
        test.reset();
        const settings = readSettings(connector, field);
        const isTest = modeOf(settings) === "test" || field("test") !== "";
        onSave({ name: field("name"), settings, ...readCalendar(field) }, isTest);
      }}
    >
      <Card title={t("connection")} description={t(`connectors.${connector.name}.text`)}>
        {/* A result is about the values that were tested. */}
        <div className="flex flex-col gap-4" onInput={() => setTested(null)}>
          {account?.undecryptable && <Alert tone="danger">{t("undecryptable")}</Alert>}
          <Field label={t("fields.name")} hint={t("hints.name")} error={fieldError("name")}>
            <Input name="name" autoComplete="off" defaultValue={account?.name} />
          </Field>
          <ConnectionFields connector={connector} account={account} fieldError={fieldError} />
          {connector.fields.length > 0 && (
            <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
              <Button pending={test.pending} onClick={(event) => runTest(event.currentTarget.form)}>
                {t("test.button")}
              </Button>
              <span className="text-xs text-muted">{t("test.hint")}</span>
            </div>
          )}
          {test.error && <Alert tone="danger">{test.error}</Alert>}
          {tested && <TestResult tested={tested} />}
        </div>
      </Card>
      <Card title={t("calendar")} description={t("calendarHint")}>
        <CalendarFields
          makesCalls={connector.name !== "manual"}
          start={account ?? startOf(connector)}
          fieldError={fieldError}
        />
      </Card>
      {save.problem && <Alert tone="danger">{save.error ?? t("notSaved")}</Alert>}
      <div>
        <Button type="submit" variant="primary" pending={save.pending}>
          {account ? t("save") : t("create")}
        </Button>
      </div>
    </Form>
  );
}
