"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { Alert } from "@/components/ui/alert";
import { CopyButton } from "@/components/ui/copy-button";
import { DateTime } from "@/components/ui/date-time";
import { Description, DescriptionList } from "@/components/ui/description-list";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { OutcomeBadge, PartnerName, useProtocolName } from "./request-words";

type Request = NonNullable<QueryData<"requests.one">["request"]>;

function Passage({ title, text }: { title: string; text: string }): ReactNode {
  const t = useTranslations("requests.detail");
  return (
    <section aria-label={title}>
      <div className="mb-1.5 flex items-center justify-between gap-2">
        <h3 className="font-semibold">{title}</h3>
        {text && <CopyButton value={text} label={title} />}
      </div>
      {text ? (
        <pre className="rounded-md bg-subtle p-3 font-mono text-xs wrap-anywhere whitespace-pre-wrap">
          {text}
        </pre>
      ) : (
        <p className="text-muted">{t("noBody")}</p>
      )}
    </section>
  );
}

function Facts({ request }: { request: Request }): ReactNode {
  const t = useTranslations("requests");
  const statusName = useTranslations("common.refundStatus");
  const protocolName = useProtocolName();
  const { refundId, refundStatus, refusalCode, apiKey } = request;
  return (
    <DescriptionList>
      <Description term={t("outcome")}>
        <OutcomeBadge outcome={request.outcome} />
      </Description>
      <Description term={t("detail.code")}>
        {refusalCode && <code className="text-xs">{refusalCode}</code>}
      </Description>
      <Description term={t("detail.refund")}>
        {refundId && refundStatus && (
          <>
            <Link href={`/refunds/${refundId}`} className="link">
              {request.refundNumber}
            </Link>
            <div className="text-[13px] text-muted">
              {t("detail.statusThen", { status: statusName(refundStatus) })}
            </div>
          </>
        )}
      </Description>
      <Description term={t("received")}>
        <DateTime value={request.receivedAt} style="seconds" />
      </Description>
      <Description term={t("partner")}>
        <PartnerName partner={request.partner} />
      </Description>
      <Description term={t("protocol")}>{protocolName(request.protocol)}</Description>
      <Description term={t("detail.apiKey")}>
        {apiKey && <code className="text-xs">{apiKey}</code>}
      </Description>
      <Description term={t("detail.address")}>{request.address}</Description>
      <Description term={t("detail.duration")}>
        {t("detail.milliseconds", { count: request.durationMs })}
      </Description>
      <Description term={t("detail.id")}>
        <code className="text-xs">{request.id}</code> <CopyButton value={request.id} label={t("detail.id")} />
      </Description>
    </DescriptionList>
  );
}

function Exchange({ request }: { request: Request }): ReactNode {
  const t = useTranslations("requests");
  const { outcome } = request;
  const headers = Object.entries(request.headers).map(([name, value]) => `${name}: ${value}`);
  return (
    <div className="flex flex-col gap-5">
      <p className="font-mono text-[13px] wrap-anywhere">
        {request.method} {request.path}
      </p>
      {outcome !== "accepted" && (
        <Alert tone={outcome === "error" ? "danger" : "info"}>{t(`explanations.${outcome}`)}</Alert>
      )}
      <Facts request={request} />
      <Passage title={t("detail.sent")} text={request.requestBody} />
      <Passage title={t("detail.answered", { status: request.httpStatus })} text={request.responseBody} />
      {headers.length > 0 && <Passage title={t("detail.headers")} text={headers.join("\n")} />}
    </div>
  );
}

export function LoggedRequestDetails({ id }: { id: string }): ReactNode {
  const t = useTranslations("requests.detail");
  const query = useLiveQuery("requests.one", { id }, { pollMs: false });
  return (
    <Loaded query={query}>
      {({ request }) =>
        request ? (
          <Exchange request={request} />
        ) : (
          <EmptyState kind="no-matches" title={t("gone")}>
            {t("goneHint")}
          </EmptyState>
        )
      }
    </Loaded>
  );
}
