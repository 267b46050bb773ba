"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useCan } from "@/components/dashboard/viewer";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { DateTime } from "@/components/ui/date-time";
import { revokeStatusLinkAction } from "@/lib/entry/dashboard/actions/customers";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { CopyStatusLink } from "./copy-status-link";

function RevokeButton({ refundId }: { refundId: string }): ReactNode {
  const t = useTranslations("customers.contact");
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  const revoke = useAction(revokeStatusLinkAction, { success: t("revoked"), onSuccess: close });
  return (
    <>
      <Button
        size="sm"
        onClick={() => {
          revoke.reset();
          setOpen(true);
        }}
      >
        {t("revoke")}
      </Button>
      <ConfirmDialog
        danger
        open={open}
        onClose={close}
        title={t("revokeTitle")}
        description={t("revokeHint")}
        confirmLabel={t("revoke")}
        pending={revoke.pending}
        error={revoke.error}
        onConfirm={() => revoke.run({ refundId })}
      />
    </>
  );
}

function Mails({ mails, obstacle }: Omit<QueryData<"customers.contact">, "statusUrl">): ReactNode {
  const t = useTranslations("customers.contact");
  return (
    <div className="mt-3 flex flex-col gap-2 border-t pt-3 text-[13px]">
      {mails.map(({ id, subject, recipient, status, queuedAt, sentAt }) => (
        <div key={id} className="wrap-anywhere">
          <p>{subject}</p>
          <p className={status === "refused" || status === "stopped" ? "text-danger" : "text-muted"}>
            {t("mailStatus", { status, recipient })} · <DateTime value={sentAt ?? queuedAt} />
          </p>
        </div>
      ))}
      {(obstacle || mails.length === 0) && (
        <p className="text-muted">{t(`noMail.${obstacle ?? "not_yet"}`)}</p>
      )}
    </div>
  );
}

/** The link to give a refund's customer, and what they were mailed. */
export function CustomerContactCard({ refundId }: { refundId: string }): ReactNode {
  const t = useTranslations("customers.contact");
  const mayRevoke = useCan("refund.request");
  const query = useLiveQuery("customers.contact", { refundId });
  return (
    <Card title={t("title")}>
      <Loaded query={query}>
        {({ statusUrl, ...mailed }) => (
          <>
            <div className="flex flex-wrap items-center justify-between gap-2">
              <CopyStatusLink url={statusUrl} />
              {mayRevoke && <RevokeButton refundId={refundId} />}
            </div>
            <Mails {...mailed} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
