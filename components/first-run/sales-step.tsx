"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { Account } from "@/components/accounts/connection-fields";
import { Loaded } from "@/components/dashboard/loaded";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { BadRows } from "@/components/sync/bad-rows";
import { SyncProgress, useSyncStatus } from "@/components/sync/sync-progress";
import { Alert } from "@/components/ui/alert";
import { Button, ButtonLink } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Select } from "@/components/ui/input";
import { linkTo } from "@/components/ui/link-to";
import { CopyField } from "@/components/ui/shown-once";
import { setSyncAction } from "@/lib/entry/dashboard/actions/accounts";
import type { FirstRun } from "@/lib/features/first-run/read-first-run";
import { DEFAULT_SYNC_DAYS } from "@/lib/features/sync/limits";
import { Step } from "./step";

const DAYS = [7, DEFAULT_SYNC_DAYS, 90, 365];

function StartSync({ accountId }: { accountId: string }): ReactNode {
  const t = useTranslations("firstRun.sales");
  const start = useAction(setSyncAction);
  return (
    <Form onSubmit={(field) => start.run({ accountId, on: true, days: Number(field("days")) })}>
      <p className="text-[13px] text-muted">{t("syncHint")}</p>
      <div className="flex flex-wrap items-end gap-3">
        <Field label={t("days")}>
          <Select name="days" defaultValue={DEFAULT_SYNC_DAYS}>
            {DAYS.map((days) => (
              <option key={days} value={days}>
                {t("lastDays", { days })}
              </option>
            ))}
          </Select>
        </Field>
        <Button type="submit" variant="primary" pending={start.pending}>
          {t("start")}
        </Button>
      </div>
      {start.error && <Alert tone="danger">{start.error}</Alert>}
    </Form>
  );
}

function Progress({ accountId }: { accountId: string }): ReactNode {
  const status = useSyncStatus(accountId).data;
  if (!status) return null;
  return (
    <>
      <SyncProgress status={status} />
      <BadRows problems={status.problems} />
    </>
  );
}

function WithoutList({ account, isSyncOn }: { account: Account; isSyncOn: boolean }): ReactNode {
  const t = useTranslations("firstRun.sales");
  const accounts = useTranslations("accounts");
  const start = useAction(setSyncAction, { toastProblem: true });
  const links = {
    account: linkTo(`/settings/accounts/${account.id}`),
    payments: linkTo(`/payments?sandbox=${account.test}`),
    files: linkTo(`/files?sandbox=${account.test}`),
  };
  return (
    <>
      <p className="text-[13px] text-muted">
        {t("noList", { provider: accounts(`connectors.${account.connector}.name`) })}
      </p>
      <ul className="flex flex-col gap-3 text-[13px]">
        <li className="flex flex-col gap-2">
          <p>{t.rich("webhook", links)}</p>
          {account.callbackUrl && <CopyField label={accounts("callbacks.url")} value={account.callbackUrl} />}
          {isSyncOn ? (
            <Alert tone="success">{t("webhookIsOn")}</Alert>
          ) : (
            <Button
              variant="primary"
              className="self-start"
              pending={start.pending}
              onClick={() => start.run({ accountId: account.id, on: true })}
            >
              {t("webhookOn")}
            </Button>
          )}
        </li>
        <li>{t.rich("lookUp", links)}</li>
        <li>{t.rich("file", links)}</li>
      </ul>
    </>
  );
}

function FromFile({ test }: { test: boolean }): ReactNode {
  const t = useTranslations("firstRun.sales");
  return (
    <>
      <p className="text-[13px] text-muted">
        {t.rich("manual", { add: linkTo(`/payments?sandbox=${test}`) })}
      </p>
      <ButtonLink href={`/files?sandbox=${test}`} variant="primary" className="self-start">
        {t("import")}
      </ButtonLink>
    </>
  );
}

function FromProvider({ accountId, isSyncOn }: { accountId: string; isSyncOn: boolean }): ReactNode {
  const query = useLiveQuery("accounts.one", { accountId }, { pollMs: false });
  return (
    <Loaded query={query}>
      {(account) => {
        if (!account.form.listsSales) return <WithoutList account={account} isSyncOn={isSyncOn} />;
        return isSyncOn ? <Progress accountId={accountId} /> : <StartSync accountId={accountId} />;
      }}
    </Loaded>
  );
}

export function SalesStep({
  run: { account, isSyncOn, hasPayments, isSalesDone },
}: {
  run: FirstRun;
}): ReactNode {
  const t = useTranslations("firstRun.sales");
  const step = { number: 3, title: t("title") };
  if (!account) return <Step {...step} state="later" />;
  const refund = (
    <ButtonLink href={`/payments?sandbox=${account.test}`} size="sm" variant="primary">
      {t("refund")}
    </ButtonLink>
  );
  return (
    <Step
      {...step}
      state={isSalesDone ? "done" : "current"}
      summary={hasPayments && t("done")}
      actions={hasPayments && refund}
    >
      {account.connector === "manual" ? (
        !hasPayments && <FromFile test={account.test} />
      ) : (
        <FromProvider accountId={account.id} isSyncOn={isSyncOn} />
      )}
    </Step>
  );
}
