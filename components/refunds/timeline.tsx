import { clsx } from "clsx";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { AuditSentence } from "@/components/audit/audit-sentence";
import { Card } from "@/components/ui/card";
import { DateTime } from "@/components/ui/date-time";
import { Link } from "@/components/ui/link";
import { SOLID_TONES, type Tone } from "@/components/ui/tone";
import type { Json } from "@/lib/entry/dashboard/json";
import type { Timeline as TimelineData } from "@/lib/features/refund-views/read-timeline";

const TONES: Partial<Record<string, Tone>> = {
  "refund.succeeded": "success",
  "refund.failed": "danger",
  "refund.rejected": "danger",
  "refund.corrected": "danger",
  "refund.lost": "warning",
  "refund.disputed": "warning",
  "refund.noted": "accent",
  "payment.corrected": "accent",
  "payment.joined": "accent",
  "payment.charged_back": "danger",
  "payment.excess_found": "danger",
  "payment.case_opened": "warning",
};

/** What happened, the newest first. `children` stand above it. */
export function Timeline({
  timeline,
  subject,
  children,
}: {
  timeline: Json<TimelineData>;
  /** What finds its events in the audit log. */
  subject: string;
  children?: ReactNode;
}): ReactNode {
  const t = useTranslations("refunds.timeline");
  return (
    <Card title={t("title")}>
      {children}
      <ol aria-label={t("title")} className="text-[13px]">
        {timeline.events.map((event) => (
          <li key={event.seq} className="group relative pb-4 pl-5 last:pb-0">
            <span
              aria-hidden
              className="absolute top-3 -bottom-2 left-[3.5px] w-px bg-line group-last:hidden"
            />
            <span
              aria-hidden
              className={clsx(
                "absolute top-1.5 left-0 size-2 rounded-full",
                SOLID_TONES[TONES[event.type] ?? "neutral"],
              )}
            />
            <div className="flex justify-between gap-x-4 gap-y-0.5 max-sm:flex-col">
              <AuditSentence event={event} />
              <DateTime value={event.at} className="text-xs leading-5 text-muted" />
            </div>
          </li>
        ))}
      </ol>
      {timeline.events.length === 0 && <p className="text-muted">{t("empty")}</p>}
      {timeline.hasMore && (
        <Link href={`/audit?q=${subject}`} className="mt-4 inline-block link text-[13px]">
          {t("older")}
        </Link>
      )}
    </Card>
  );
}
