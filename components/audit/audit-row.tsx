"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useViewer } from "@/components/dashboard/viewer";
import { DateTime } from "@/components/ui/date-time";
import { Link } from "@/components/ui/link";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { eventFieldsOrNone } from "@/lib/platform/audit/events/event-data";
import { can, type Permission } from "@/lib/platform/permissions/permissions";
import { AuditSentence } from "./audit-sentence";
import { usePeopleText } from "./use-people-text";

type Event = QueryData<"audit.list">["data"][number];

/** The records that an event can name, and where each is shown. */
const SUBJECTS = [
  { field: "refundId", path: "/refunds", permission: "read" },
  { field: "paymentId", path: "/payments", permission: "read" },
  { field: "fileId", path: "/files", permission: "file.process" },
  { field: "partnerId", path: "/settings/partners", permission: "partner.manage" },
  { field: "accountId", path: "/settings/accounts", permission: "account.manage" },
] as const satisfies { field: string; path: string; permission: Permission }[];

export function AuditRow({ event }: { event: Event }): ReactNode {
  const t = useTranslations("audit.log.subjects");
  const viewer = useViewer();
  const text = usePeopleText();
  const { by } = event;
  const facts: Record<string, unknown> = { ...eventFieldsOrNone(event.data), ...event };
  return (
    <li className="grid grid-cols-[1fr_auto] gap-x-4 gap-y-0.5 px-4 py-2.5 text-[13px] leading-5 md:grid-cols-[9.5rem_1fr_auto]">
      <DateTime value={event.at} style="seconds" className="text-muted" />
      <div className="flex items-start gap-2 max-md:order-last max-md:col-span-2">
        <div className="min-w-0">
          <AuditSentence event={event} />
          <p className="text-xs wrap-anywhere text-muted empty:hidden">
            {by.key ? text.key(by.key) : by.email}
          </p>
        </div>
      </div>
      <div className="flex items-start gap-3">
        {SUBJECTS.map(({ field, path, permission }) => {
          const id = facts[field];
          if (typeof id !== "string" || !can(viewer, permission)) return null;
          return (
            <Link key={field} href={`${path}/${id}`} className="-my-0.5 link py-0.5">
              {t(field)}
            </Link>
          );
        })}
      </div>
    </li>
  );
}
