import { clsx } from "clsx";
import {
  AlarmClock,
  Copy,
  Gauge,
  History,
  Hourglass,
  type LucideIcon,
  Pause,
  Repeat,
  SearchX,
  UserRound,
} from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { usePeopleText } from "@/components/audit/use-people-text";
import { useHoldText } from "@/components/refunds/use-hold-text";
import { Badge } from "@/components/ui/badge";
import { useDateTime } from "@/components/ui/date-time";
import { useMoney } from "@/components/ui/money";
import { SOFT_TONES, type Tone } from "@/components/ui/tone";
import type { Row } from "./queue-row";

type Warning = Row["warnings"][number];

const LOOKS: Record<Warning["kind"], { Icon: LucideIcon; tone: Tone }> = {
  held: { Icon: Pause, tone: "danger" },
  freed: { Icon: History, tone: "danger" },
  other_holder: { Icon: UserRound, tone: "danger" },
  shared_iban: { Icon: Copy, tone: "danger" },
  payout_changed: { Icon: History, tone: "warning" },
  transfer: { Icon: Repeat, tone: "warning" },
  unchecked: { Icon: SearchX, tone: "warning" },
  daily_limit: { Icon: Gauge, tone: "warning" },
  duplicate: { Icon: Copy, tone: "danger" },
  frequent: { Icon: Repeat, tone: "warning" },
  own_payment: { Icon: UserRound, tone: "warning" },
  own_key: { Icon: UserRound, tone: "warning" },
  maker_approved: { Icon: UserRound, tone: "warning" },
  approver_left: { Icon: UserRound, tone: "warning" },
  void_ends: { Icon: Hourglass, tone: "info" },
  cancel_ends: { Icon: Hourglass, tone: "info" },
  cancel_missed: { Icon: Hourglass, tone: "warning" },
  late: { Icon: AlarmClock, tone: "danger" },
  due_soon: { Icon: AlarmClock, tone: "warning" },
  window_closes: { Icon: AlarmClock, tone: "warning" },
  window_closed: { Icon: AlarmClock, tone: "danger" },
};

const DOUBTS: readonly Warning["kind"][] = [
  "held",
  "freed",
  "other_holder",
  "shared_iban",
  "payout_changed",
  "transfer",
  "unchecked",
  "daily_limit",
  "duplicate",
  "frequent",
  "own_payment",
  "own_key",
  "maker_approved",
  "approver_left",
];

/** A reason to look twice, where the others are reasons to hurry. */
export function isDoubt({ kind }: Warning): boolean {
  return DOUBTS.includes(kind);
}

function useWarningText(): (warning: Warning) => string {
  const t = useTranslations("approvals.warnings");
  const dateTime = useDateTime();
  const money = useMoney();
  const holdText = useHoldText();
  const { person } = usePeopleText();
  return (warning) => {
    if (warning.kind === "held") return t("held", { why: holdText(warning.hold) });
    if (warning.kind === "freed") return t("freed", { name: warning.name });
    if (warning.kind === "daily_limit")
      return t("daily_limit", { limit: money(warning.limit, warning.currency) });
    if (warning.kind === "other_holder") return t("other_holder");
    if (warning.kind === "shared_iban") return t("shared_iban", { numbers: warning.numbers.join(", ") });
    if (warning.kind === "payout_changed")
      return t(warning.wasPayable ? "payoutChangedLate" : "payout_changed");
    if (warning.kind === "transfer")
      return t("transfer", {
        afterFailure: String(warning.afterFailure),
        confirmed: String(warning.confirmed),
      });
    if ("at" in warning) return t(warning.kind, { at: dateTime(warning.at) });
    if (warning.kind === "frequent") return t("frequent", { count: warning.count, days: warning.days });
    if ("by" in warning) return t(warning.kind, { by: person(warning.by) });
    if (warning.kind === "own_payment") return t("own_payment", { did: warning.did });
    if (warning.kind === "cancel_missed" || warning.kind === "own_key" || warning.kind === "unchecked")
      return t(warning.kind);
    return t(warning.samePayment ? "duplicate" : "duplicateElsewhere", { number: warning.number });
  };
}

export function Warnings({ warnings }: Pick<Row, "warnings">): ReactNode {
  const t = useTranslations("approvals.warnings");
  const textOf = useWarningText();
  if (warnings.length === 0) return null;
  return (
    <ul aria-label={t("label")} className="flex flex-col gap-1.5 text-[13px]">
      {warnings.map((warning) => {
        const { Icon, tone } = LOOKS[warning.kind];
        return (
          <li key={warning.kind} className={clsx("flex gap-2 rounded-md px-2.5 py-1.5", SOFT_TONES[tone])}>
            <Icon aria-hidden className="mt-0.5 size-4 shrink-0" />
            {textOf(warning)}
          </li>
        );
      })}
    </ul>
  );
}

/** The first warning in a word, and the others as signs. */
export function WarningBadges({ warnings }: Pick<Row, "warnings">): ReactNode {
  const t = useTranslations("approvals.flags");
  const textOf = useWarningText();
  return warnings.map((warning, index) => {
    const { Icon, tone } = LOOKS[warning.kind];
    return (
      <Badge key={warning.kind} tone={tone} title={textOf(warning)}>
        <Icon aria-hidden />
        <span className={index === 0 ? "max-sm:sr-only" : "sr-only"}>{t(warning.kind)}</span>
      </Badge>
    );
  });
}
