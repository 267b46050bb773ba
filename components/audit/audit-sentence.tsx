"use client";

import type { ReactNode } from "react";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import { type DescribedEvent, describeEvent } from "@/lib/features/i18n/describe-event";

/** An audit event as a sentence, with any comment, note or provider's message beneath it. */
export function AuditSentence({ event }: { event: DescribedEvent }): ReactNode {
  const { sentence, details } = describeEvent(event, useLanguage());
  return (
    <div className="min-w-0 wrap-anywhere">
      <p suppressHydrationWarning>{sentence}</p>
      {details.map((detail, index) => (
        <p key={index} suppressHydrationWarning className="whitespace-pre-line text-muted">
          {detail}
        </p>
      ))}
    </div>
  );
}
