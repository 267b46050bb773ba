"use client";

import type { ReactNode } from "react";
import { AttachmentList } from "@/components/attachments/attachment-list";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import type { AttachmentView } from "@/lib/features/attachments/read-attachments";
import { type DescribedEvent, describeEvent } from "@/lib/features/i18n/describe-event";

/** An audit event as a sentence, with any comment, note, file or provider's message beneath it. */
export function AuditSentence({
  event,
}: {
  event: DescribedEvent & { attachments?: AttachmentView[] };
}): ReactNode {
  const { sentence, details } = describeEvent(event, useLanguage());
  return (
    <div className="min-w-0 wrap-anywhere">
      <p suppressHydrationWarning>{sentence}</p>
      {details.map((detail, index) => (
        <p key={index} suppressHydrationWarning className="whitespace-pre-line text-muted">
          {detail}
        </p>
      ))}
      {event.attachments && (
        <div className="mt-1.5">
          <AttachmentList files={event.attachments} />
        </div>
      )}
    </div>
  );
}
