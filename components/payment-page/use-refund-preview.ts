"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useAfterPause } from "@/components/ui/use-after-pause";
import { NO_ANSWER, type Outcome } from "@/lib/base/errors/problem";
import type { ApproverList } from "@/lib/core/approvals/approvers";
import type { RefundPreview } from "@/lib/core/refunds/preview-refund";
import type { RefundForm } from "@/lib/core/refunds/refund-form";
import { previewRefundAction } from "@/lib/entry/dashboard/actions/refunds";
import type { Json } from "@/lib/entry/dashboard/json";

export type Outlook = Json<Omit<RefundPreview, "freedById">> & { approvers: ApproverList | null };

/** Day-end or a changed rule can overtake a dialog that stays open. */
const POLL_MS = 10_000;

interface PreviewState {
  /** The latest answer, which may be about what the form held a moment ago. */
  outcome: Outcome<Outlook> | undefined;
  /** Whether it is about what the form holds now. */
  current: boolean;
}

/** Asks the server what the form would do, and again whenever the form or the payment's balance changes. */
export function useRefundPreview(form: RefundForm | null, refundable: number): PreviewState {
  const latest = JSON.stringify(form);
  const asked = useAfterPause(latest);
  const { data, isPlaceholderData } = useQuery({
    queryKey: ["refunds.preview", asked, refundable],
    queryFn: async (): Promise<PreviewState["outcome"] | null> => {
      // eslint-disable-next-line no-restricted-syntax -- Not stored: it is this form, written out a moment ago.
      const input = JSON.parse(asked) as RefundForm | null;
      return input && previewRefundAction(input).catch(() => ({ ok: false, problem: NO_ANSWER }) as const);
    },
    placeholderData: keepPreviousData,
    refetchInterval: POLL_MS,
    gcTime: 0,
  });
  const outcome = (form && data) ?? undefined;
  return { outcome, current: outcome !== undefined && asked === latest && !isPlaceholderData };
}
