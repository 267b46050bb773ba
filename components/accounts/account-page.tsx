"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useIsOneShop } from "@/components/dashboard/viewer";
import { SyncCard } from "@/components/sync/sync-card";
import { Alert } from "@/components/ui/alert";
import { Card } from "@/components/ui/card";
import { useDateTime } from "@/components/ui/date-time";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { CopyField } from "@/components/ui/shown-once";
import { updateAccountAction } from "@/lib/entry/dashboard/actions/accounts";
import { AccountBadges } from "./account-badges";
import { AccountForm, fieldsOf } from "./account-form";
import type { Account } from "./connection-fields";
import { HealthCard } from "./health-card";
import { MixedAccount } from "./mixed-account";
import { PauseButton } from "./pause-button";

function EditForm({ account }: { account: Account }): ReactNode {
  const t = useTranslations("accounts");
  const update = useAction(updateAccountAction, { success: t("saved"), fields: fieldsOf(account.form) });
  const { id: accountId, revision } = account;
  // A new revision starts the form afresh, which also clears the secrets that were typed into it.
  return (
    <AccountForm
      key={revision}
      connector={account.form}
      account={account}
      save={update}
      onSave={(values) => update.run({ ...values, accountId, revision })}
    />
  );
}

function CallbacksCard({ account: { form, callbackUrl } }: { account: Account }): ReactNode {
  const t = useTranslations("accounts.callbacks");
  if (!form.callbacks) return null;
  return (
    <Card title={t("title")}>
      <div className="flex flex-col gap-3">
        <p>{t(form.callbacks)}</p>
        {callbackUrl && <CopyField label={t("url")} value={callbackUrl} />}
      </div>
    </Card>
  );
}

function PartnersCard({ account: { partners } }: { account: Account }): ReactNode {
  const t = useTranslations("accounts.partners");
  const isOneShop = useIsOneShop();
  if (isOneShop && partners.length > 0) return null;
  return (
    <Card title={t("title")}>
      {partners.length === 0 ? (
        <p>
          {t("none")}{" "}
          <Link href="/settings/partners" className="link">
            {t("open")}
          </Link>
        </p>
      ) : (
        <ul className="flex flex-col gap-1.5">
          {partners.map(({ id, name }) => (
            <li key={id}>
              <Link href={`/settings/partners/${id}`} className="link wrap-anywhere">
                {name}
              </Link>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}

export function AccountPage({ accountId }: { accountId: string }): ReactNode {
  const t = useTranslations("accounts");
  const format = useDateTime();
  const query = useLiveQuery("accounts.one", { accountId });
  return (
    <Loaded query={query}>
      {(account) => (
        <>
          <PageHeader
            title={account.name}
            description={t(`connectors.${account.connector}.name`)}
            badges={<AccountBadges account={account} />}
            actions={<PauseButton account={account} />}
            back={{ href: "/settings/accounts", label: t("title") }}
          />
          <MixedAccount account={account} />
          {account.pausedAt && (
            <Alert tone="warning" className="mb-4">
              {t("pausedSince", { time: format(account.pausedAt) })}
            </Alert>
          )}
          <div className="grid items-start gap-4 lg:grid-cols-[minmax(0,42rem)_minmax(18rem,26rem)]">
            <EditForm account={account} />
            <div className="flex min-w-0 flex-col gap-4">
              <SyncCard accountId={account.id} />
              <HealthCard account={account} />
              <CallbacksCard account={account} />
              <PartnersCard account={account} />
            </div>
          </div>
        </>
      )}
    </Loaded>
  );
}
