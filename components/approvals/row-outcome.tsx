import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Row } from "./queue-row";

const TONES = {
  approved: "success",
  rejected: "danger",
  cancelled: "neutral",
  already_approved: "success",
  own_request: "neutral",
  own_record: "neutral",
  own_iban: "neutral",
} as const;

/** Why a row wants no decision from this user, or null if it does. */
export function outcomeOf({ status, actions }: Pick<Row, "status" | "actions">): keyof typeof TONES | null {
  if (status === "rejected" || status === "cancelled") return status;
  if (status !== "awaiting_approval") return "approved";
  const { decide } = actions;
  return decide === "own_request" ||
    decide === "own_record" ||
    decide === "own_iban" ||
    decide === "already_approved"
    ? decide
    : null;
}

/** Those who made the decision that stands. */
export function decidersOf({ status, decisions }: Pick<Row, "status" | "decisions">): string {
  if (status === "cancelled") return "";
  const standing = status === "rejected" ? "rejected" : "approved";
  return decisions
    .flatMap(({ decision, by, counts }) => (counts && decision === standing ? by : []))
    .join(", ");
}

export function OutcomeBadge({ outcome }: { outcome: keyof typeof TONES }): ReactNode {
  const t = useTranslations("approvals.outcomes");
  return <Badge tone={TONES[outcome]}>{t(outcome)}</Badge>;
}

export function AboveLimitBadge(): ReactNode {
  const t = useTranslations("approvals.aboveLimit");
  return <Badge tone="neutral">{t("flag")}</Badge>;
}
