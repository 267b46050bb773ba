import { AlarmClock } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { DateTime, useDateTime, useNow } from "@/components/ui/date-time";
import { DAY_MS } from "@/lib/base/calendar/clock";

interface DueProps {
  refund: { dueAt: string; open: boolean; owed: boolean };
}

/** Says by how much an open or owed refund is past its due date. Nothing for any other. */
export function LateBadge({ refund, otherwise = null }: DueProps & { otherwise?: ReactNode }): ReactNode {
  const t = useTranslations("refunds");
  const dateTime = useDateTime();
  const lateMs = useNow().getTime() - new Date(refund.dueAt).getTime();
  if (!(refund.open || refund.owed) || lateMs <= 0) return otherwise;
  return (
    <Badge tone="danger" title={dateTime(refund.dueAt)}>
      <AlarmClock aria-hidden />
      {t("late", { days: Math.floor(lateMs / DAY_MS) })}
    </Badge>
  );
}

/** For a list: only an open or owed refund is due. */
export function DueDate({ refund }: DueProps): ReactNode {
  if (!refund.open && !refund.owed) return null;
  return <LateBadge refund={refund} otherwise={<DateTime value={refund.dueAt} style="day" />} />;
}
