"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import { filledLines, gapsOf, type Sale, type SaleDraft, saleOf } from "./sale-draft";

const FIELDS = [
  "amount",
  "paidAt",
  "orderId",
  "providerReference",
  "shipping",
  "shippingTaxRate",
  "customer.id",
  "customer.name",
  "customer.email",
];
const LINE_FIELDS = ["name", "quantity", "amount", "providerReference", "taxRate"];

export interface SaleForm {
  draft: SaleDraft;
  change: (values: Partial<SaleDraft>) => void;
  /** The fields that show their own errors. */
  fields: string[];
  /** Gives the sale, or null and then shows what it lacks. */
  read: () => Sale | null;
  gapAt: (field: string) => string | null;
  /** How often sending was stopped by a gap. */
  stops: number;
}

export function useSaleForm(initial: SaleDraft): SaleForm {
  const t = useTranslations("payments.form.gaps");
  const { timeZone } = useLanguage();
  const [draft, setDraft] = useState(initial);
  const [stops, setStops] = useState(0);
  const gaps = gapsOf(draft, timeZone);
  const ofLines = filledLines(draft).flatMap((_, index) =>
    LINE_FIELDS.map((name) => `items.${index}.${name}`),
  );
  return {
    draft,
    stops,
    change: (values) => setDraft((current) => ({ ...current, ...values })),
    fields: [...FIELDS, ...ofLines],
    read() {
      if (Object.keys(gaps).length === 0) return saleOf(draft, timeZone);
      setStops(stops + 1);
      return null;
    },
    gapAt(field) {
      const gap = gaps[field];
      return stops > 0 && gap ? t(gap) : null;
    },
  };
}
