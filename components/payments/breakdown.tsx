import { clsx } from "clsx";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Money, useMoney } from "@/components/ui/money";
import { StackedBar } from "@/components/ui/progress-bar";
import { SOLID_TONES } from "@/components/ui/tone";
import type { Breakdown } from "@/lib/core/payments/breakdown";

/** An item has neither chargebacks nor an excess of its own. */
type Figures = Breakdown & { chargedBack?: number; excess?: number };

const PARTS = ["amount", "refunded", "reserved", "chargedBack", "excess", "recovered", "refundable"] as const;
type Part = (typeof PARTS)[number];

export function amountOfPart(of: Figures, part: Part): number {
  const { chargedBack = 0, excess = 0 } = of;
  return { ...of, chargedBack, excess: Math.max(excess, 0), recovered: Math.max(-excess, 0) }[part];
}

/** The four parts that every payment has, and those of the others that this one has. */
export function partsOf(of: Figures): Part[] {
  const isRare = (part: Part): boolean => part === "chargedBack" || part === "excess" || part === "recovered";
  return PARTS.filter((part) => !isRare(part) || amountOfPart(of, part) > 0);
}

interface BreakdownProps {
  of: Figures;
  currency: string;
  className?: string;
}

/** The colour of each part in every bar. What is refundable is the bar's empty track. */
const PART_COLOURS: Partial<Record<Part, string>> = {
  refunded: SOLID_TONES.accent,
  reserved: SOLID_TONES.warning,
  chargedBack: SOLID_TONES.danger,
  refundable: "bg-pressed ring-1 ring-line-strong ring-inset",
};

export function PartDot({ part }: { part: Part }): ReactNode {
  if (!PART_COLOURS[part]) return null;
  return (
    <span aria-hidden className={clsx("inline-block size-2 shrink-0 rounded-full", PART_COLOURS[part])} />
  );
}

export function BreakdownBar({ of, currency, className }: BreakdownProps): ReactNode {
  const t = useTranslations("payments.breakdown");
  const money = useMoney();
  const { chargedBack = 0 } = of;
  return (
    <StackedBar
      label={t("bar", {
        paid: money(of.amount, currency),
        refunded: money(of.refunded, currency),
        reserved: money(of.reserved, currency),
        chargedBack: chargedBack > 0 ? money(chargedBack, currency) : "none",
      })}
      max={Math.max(of.amount, of.refunded + of.reserved + chargedBack)}
      parts={[
        { value: of.refunded, tone: "accent" },
        { value: of.reserved, tone: "warning" },
        { value: chargedBack, tone: "danger" },
      ]}
      className={className}
    />
  );
}

/** The parts of a payment, as a bar and as figures. */
export function BreakdownFigures({ of, currency, paid }: BreakdownProps & { paid: boolean }): ReactNode {
  const t = useTranslations("payments.breakdown");
  const parts = partsOf(of);
  return (
    <div role="group" aria-label={t("title")} className="@container">
      <BreakdownBar of={of} currency={currency} className="h-2.5!" />
      <dl
        className={clsx(
          "mt-4 grid grid-cols-2 gap-4",
          parts.length > 4 ? "@md:grid-cols-3 @2xl:grid-cols-5" : "@xl:grid-cols-4",
        )}
      >
        {parts.map((part) => (
          <div key={part}>
            <dt className="flex items-center gap-1.5 text-[13px] text-muted">
              <PartDot part={part} />
              {t(part === "amount" && !paid ? "unpaid" : part)}
            </dt>
            <dd
              className={clsx(
                "mt-0.5 text-lg font-semibold tracking-tight",
                amountOfPart(of, part) === 0 && "text-muted",
              )}
            >
              <Money amount={amountOfPart(of, part)} currency={currency} />
            </dd>
          </div>
        ))}
      </dl>
      {of.reserved > 0 && <p className="mt-3 text-xs text-muted">{t("reservedHint")}</p>}
    </div>
  );
}
