"use client";

import { useLocale, useTranslations } from "next-intl";
import { useDateTime } from "@/components/ui/date-time";
import { useMoney } from "@/components/ui/money";
import type { Report } from "./report-filters";

interface Figures {
  amount: (figure: { amount: string }) => string;
  rate: (basisPoints: number | null) => string;
  wait: (seconds: number | null) => string;
  /** "15 Jun", or "Jun 2026". */
  step: (step: { from: string }) => string;
}

const NOTHING = "–";

/** Writes a report's figures for people. */
export function useFigures({ currency, step }: Report): Figures {
  const t = useTranslations("overview.wait");
  const money = useMoney();
  const format = useDateTime();
  const percent = new Intl.NumberFormat(useLocale(), { style: "percent", maximumFractionDigits: 2 });
  return {
    amount: ({ amount }) => money(BigInt(amount), currency),
    rate: (basisPoints) => (basisPoints === null ? NOTHING : percent.format(basisPoints / 10_000)),
    wait(seconds) {
      if (seconds === null) return NOTHING;
      const minutes = Math.round(seconds / 60);
      const hours = Math.floor(minutes / 60);
      if (hours >= 24) return t("days", { days: Math.floor(hours / 24), hours: hours % 24 });
      return hours > 0 ? t("hours", { hours, minutes: minutes % 60 }) : t("minutes", { minutes });
    },
    step: ({ from }) => (step === "day" ? format(from, "day") : format(from, "date").replace(/^\d+ /, "")),
  };
}
