"use client";

import { useTranslations } from "next-intl";
import { parseAsString, useQueryState } from "nuqs";
import type { ReactNode } from "react";
import { Loaded } from "@/components/dashboard/loaded";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { buttonClass } from "@/components/ui/button-class";
import { Card } from "@/components/ui/card";
import { DateTime } from "@/components/ui/date-time";
import { Description, DescriptionList } from "@/components/ui/description-list";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import type { QueryData } from "@/lib/entry/dashboard/query-types";

/** Drawn from the message's plain text, so that no HTML of a mail ever enters the page. */
function Letter({ mail }: { mail: QueryData<"mail.demo">["data"][number] }): ReactNode {
  const t = useTranslations("mail.demo");
  const { subject, paragraphs, rows = [], button, footer, footerLink, businessName = "" } = mail.content;
  return (
    <Card
      title={
        <span lang={mail.language} className="wrap-anywhere">
          {subject}
        </span>
      }
      description={
        <span className="wrap-anywhere">
          {t("envelope", { from: businessName, to: mail.recipient })} · <DateTime value={mail.queuedAt} />
        </span>
      }
    >
      <div lang={mail.language} className="flex flex-col gap-3 wrap-anywhere whitespace-pre-line">
        {paragraphs.map((text, index) => (
          <p key={index}>{text}</p>
        ))}
        {rows.length > 0 && (
          <DescriptionList>
            {rows.map(({ label, value }, index) => (
              <Description key={index} term={label}>
                {value}
              </Description>
            ))}
          </DescriptionList>
        )}
        {button && (
          <p>
            <a href={button.path} className={buttonClass({ variant: "primary" })}>
              {button.label}
            </a>
          </p>
        )}
        {footer && <p className="text-[13px] text-muted">{footer}</p>}
        {footerLink && (
          <a href={footerLink.path} className="w-fit link text-[13px]">
            {footerLink.label}
          </a>
        )}
      </div>
    </Card>
  );
}

export function DemoMailbox({ isDemo }: { isDemo: boolean }): ReactNode {
  const t = useTranslations("mail.demo");
  const [cursor, setCursor] = useQueryState("cursor", parseAsString);
  const query = useLiveQuery("mail.demo", { cursor }, { keepPrevious: true, enabled: isDemo });
  if (!isDemo) return <EmptyState kind="locked" titleAs="h1" title={t("onlyInDemo")} />;
  return (
    <div className="max-w-2xl">
      <PageHeader title={t("title")} description={t("text")} />
      <Loaded query={query}>
        {({ data, nextCursor }) => (
          <div className="flex flex-col gap-4">
            {data.length === 0 && (
              <EmptyState kind="no-data" title={t("empty")}>
                {t("emptyHint")}
              </EmptyState>
            )}
            {data.map((mail) => (
              <Letter key={mail.id} mail={mail} />
            ))}
            <Pager cursor={cursor} nextCursor={nextCursor} onChange={(next) => void setCursor(next)} />
          </div>
        )}
      </Loaded>
    </div>
  );
}
