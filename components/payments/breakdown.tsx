import { clsx } from "clsx";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Money, useMoney } from "@/components/ui/money";
import { StackedBar } from "@/components/ui/progress-bar";
import { SOLID_TONES } from "@/components/ui/tone";
import type { Breakdown } from "@/lib/payments/breakdown";

interface BreakdownProps {
  of: Breakdown;
  currency: string;
  className?: string;
}

/** The colour of each part in every bar. What is refundable is the bar's empty track. */
const PART_COLOURS = {
  refunded: SOLID_TONES.accent,
  reserved: SOLID_TONES.warning,
  refundable: "bg-pressed ring-1 ring-line-strong ring-inset",
};

export function PartDot({ part }: { part: keyof typeof PART_COLOURS }): ReactNode {
  return (
    <span aria-hidden className={clsx("inline-block size-2 shrink-0 rounded-full", PART_COLOURS[part])} />
  );
}

export function BreakdownBar({ of, currency, className }: BreakdownProps): ReactNode {
  const t = useTranslations("payments.breakdown");
  const money = useMoney();
  return (
    <StackedBar
      label={t("bar", {
        paid: money(of.amount, currency),
        refunded: money(of.refunded, currency),
        reserved: money(of.reserved, currency),
      })}
      max={of.amount}
      parts={[
        { value: of.refunded, tone: "accent" },
        { value: of.reserved, tone: "warning" },
      ]}
      className={className}
    />
  );
}

/** Paid, refunded, reserved and refundable, as a bar and as figures. */
export function BreakdownFigures({ of, currency, paid }: BreakdownProps & { paid: boolean }): ReactNode {
  const t = useTranslations("payments.breakdown");
  return (
    <div role="group" aria-label={t("title")} className="@container">
      <BreakdownBar of={of} currency={currency} className="h-2.5!" />
      <dl className="mt-4 grid grid-cols-2 gap-4 @xl:grid-cols-4">
        {(["amount", "refunded", "reserved", "refundable"] as const).map((part) => (
          <div key={part}>
            <dt className="flex items-center gap-1.5 text-[13px] text-muted">
              {part !== "amount" && <PartDot part={part} />}
              {t(part === "amount" && !paid ? "unpaid" : part)}
            </dt>
            <dd
              className={clsx("mt-0.5 text-lg font-semibold tracking-tight", of[part] === 0 && "text-muted")}
            >
              <Money amount={of[part]} currency={currency} />
            </dd>
          </div>
        ))}
      </dl>
      {of.reserved > 0 && <p className="mt-3 text-xs text-muted">{t("reservedHint")}</p>}
    </div>
  );
}
