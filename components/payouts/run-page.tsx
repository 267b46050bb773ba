"use client";

import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { useDateTime } from "@/components/ui/date-time";
import { linkTo } from "@/components/ui/link-to";
import { useMoney } from "@/components/ui/money";
import { PageHeader } from "@/components/ui/page-header";
import { cancelRunAction } from "@/lib/entry/dashboard/actions/payouts";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { DownloadDialog } from "./download-dialog";
import { LineState } from "./line-state";
import { RecordRunDialog } from "./record-run-dialog";
import { RunStatus } from "./run-status";
import { TransferTable, useSelection } from "./transfer-table";

function Run({ run }: { run: QueryData<"payouts.run"> }): ReactNode {
  const t = useTranslations("payouts");
  const common = useTranslations("common");
  const [money, dateTime] = [useMoney(), useDateTime()];
  const [dialog, setDialog] = useState<"download" | "record" | "cancel" | null>(null);
  const close = (): void => setDialog(null);
  const cancel = useAction(cancelRunAction, { onSuccess: close });
  const { status, currency } = run;
  const open = run.lines.filter(({ outcome }) => !outcome);
  const stopped = open.filter(({ obstacle }) => obstacle && obstacle !== "not_in_sheet");
  const selection = useSelection(open);
  const count = selection.ids.length;
  return (
    <>
      <PageHeader
        back={{ href: "/payouts", label: common("nav.payouts") }}
        title={`${run.run} · ${money(run.amount, currency)}`}
        badges={<RunStatus status={status} />}
        description={`${run.accountName} · ${run.createdByName} · ${dateTime(run.createdAt)}`}
        actions={
          open.length > 0 && (
            <>
              {status === "new" && <Button onClick={() => setDialog("cancel")}>{t("cancel.button")}</Button>}
              <Button
                variant={status === "new" ? "primary" : "secondary"}
                disabledReason={open.every(({ obstacle }) => obstacle) ? t("download.nothing") : null}
                onClick={() => setDialog("download")}
              >
                <Download aria-hidden />
                {t(status === "new" ? "download.first" : "download.copy")}
              </Button>
            </>
          )
        }
      />
      <div className="flex flex-col gap-4">
        {stopped.length > 0 && (
          <Alert
            tone="danger"
            title={t("stopped.title", { numbers: stopped.map(({ number }) => number).join(", ") })}
          >
            {t(stopped.some(({ wasDownloaded }) => wasDownloaded) ? "stopped.downloaded" : "stopped.new")}
          </Alert>
        )}
        {status === "downloaded" && <Alert>{t.rich("next", { link: linkTo("/files?job=statement") })}</Alert>}
        <Card
          flush
          title={t("transfers", { count: run.count })}
          description={
            open.length > 0 &&
            (count > 0
              ? t("selected", { count, amount: money(selection.amount, currency) })
              : t("record.hint"))
          }
          actions={
            open.length > 0 && (
              <Button
                variant={status === "new" ? "secondary" : "primary"}
                disabledReason={count === 0 ? t("selectFirst") : null}
                reasonAs="tooltip"
                onClick={() => setDialog("record")}
              >
                {t("record.button")}
              </Button>
            )
          }
        >
          <TransferTable
            label={t("table.count")}
            rows={run.lines}
            currency={currency}
            selection={selection}
            all={open.filter(({ obstacle }) => !obstacle).map(({ id }) => id)}
            stateOf={(line) => <LineState run={run.run} line={line} />}
          />
        </Card>
      </div>
      {dialog === "download" && <DownloadDialog run={run} onClose={close} />}
      {dialog === "record" && <RecordRunDialog run={run} selection={selection} onClose={close} />}
      <ConfirmDialog
        open={dialog === "cancel"}
        onClose={close}
        title={t("cancel.title", { run: run.run })}
        description={t("cancel.text")}
        confirmLabel={t("cancel.button")}
        danger
        pending={cancel.pending}
        error={cancel.error}
        onConfirm={() => cancel.run({ run: run.run })}
      />
    </>
  );
}

export function RunPage({ run }: { run: string }): ReactNode {
  const query = useLiveQuery("payouts.run", { run });
  return <Loaded query={query}>{(data) => <Run run={data} />}</Loaded>;
}
