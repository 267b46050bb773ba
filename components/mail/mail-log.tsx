"use client";

import { useTranslations } from "next-intl";
import { parseAsString, parseAsStringLiteral, useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DateTime, useDateTime } from "@/components/ui/date-time";
import { EmptyState } from "@/components/ui/empty-state";
import { SelectFilter } from "@/components/ui/filter-bar";
import { Pager } from "@/components/ui/pager";
import type { Tone } from "@/components/ui/tone";
import type { MailStatus } from "@/lib/db/models";
import { resendMailAction, stopMailAction } from "@/lib/entry/dashboard/actions/mail";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import type { MailKind } from "@/lib/features/mail/mail-content";
import { MailAnswer } from "./mail-answer";

const STATUSES = ["pending", "sent", "refused", "stopped", "outdated"] as const satisfies MailStatus[];
const FILTERS = { status: parseAsStringLiteral(STATUSES), cursor: parseAsString };
const TONES: Record<MailStatus, Tone> = {
  pending: "info",
  sent: "success",
  refused: "danger",
  stopped: "neutral",
  outdated: "neutral",
  shown: "neutral",
};

function MailItem({ mail }: { mail: QueryData<"mail.log">["data"][number] }): ReactNode {
  const t = useTranslations("mail");
  const format = useDateTime();
  const resend = useAction(resendMailAction, { toastProblem: true, success: t("log.resent") });
  const stop = useAction(stopMailAction, { toastProblem: true, success: t("log.stopped") });
  const { id: mailId, status, problem, nextAttemptAt } = mail;
  const kind = `kinds.${mail.kind as MailKind}` as const;
  return (
    <li className="flex flex-wrap items-start gap-x-4 gap-y-2 px-4 py-2.5">
      <div className="min-w-0 flex-1 basis-64 wrap-anywhere">
        <p className="font-medium">{mail.subject}</p>
        <p className="text-[13px] text-muted">
          {mail.recipient} · {t.has(kind) && `${t(kind)} · `}
          <DateTime value={mail.sentAt ?? mail.queuedAt} />
        </p>
        {status !== "sent" && (
          <div className="text-[13px]">
            {status === "outdated" && <p>{t("log.outdated")}</p>}
            <MailAnswer problem={problem} answer={mail.answer} />
            {nextAttemptAt && (
              <p className="text-muted">{t("log.nextTry", { time: format(nextAttemptAt) })}</p>
            )}
          </div>
        )}
      </div>
      <div className="flex items-center gap-2">
        {mail.canResend && (
          <Button size="sm" pending={resend.pending} onClick={() => resend.run({ mailId })}>
            {t("log.resend")}
          </Button>
        )}
        {status === "pending" && (
          <Button size="sm" pending={stop.pending} onClick={() => stop.run({ mailId })}>
            {t("log.stop")}
          </Button>
        )}
        <Badge tone={status === "pending" && problem ? "warning" : TONES[status]}>
          {t(`status.${status}`)}
        </Badge>
      </div>
    </li>
  );
}

export function MailLog(): ReactNode {
  const t = useTranslations("mail");
  const common = useTranslations("common");
  const [filters, setFilters] = useQueryStates(FILTERS);
  const query = useLiveQuery("mail.log", filters, { keepPrevious: true });
  const filter = (
    <SelectFilter
      label={common("status")}
      value={filters.status}
      onChange={(status) => void setFilters({ status, cursor: null })}
      options={STATUSES.map((value) => ({ value, label: t(`status.${value}`) }))}
    />
  );
  return (
    <Card flush title={t("log.title")} description={t("log.description")} actions={filter}>
      <Loaded query={query}>
        {({ data, nextCursor }) => (
          <>
            {data.length > 0 ? (
              <ul aria-label={t("log.title")} className="divide-y">
                {data.map((mail) => (
                  <MailItem key={mail.id} mail={mail} />
                ))}
              </ul>
            ) : filters.status ? (
              <EmptyState kind="no-matches" title={common("noMatches")} />
            ) : (
              <EmptyState kind="no-data" title={t("log.empty")} />
            )}
            <Pager
              cursor={filters.cursor}
              nextCursor={nextCursor}
              onChange={(cursor) => void setFilters({ cursor })}
            />
          </>
        )}
      </Loaded>
    </Card>
  );
}
