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
  "customer.id",
  "customer.name",
  "customer.email",
];
const LINE_FIELDS = ["name", "quantity", "amount", "providerReference"];

export interface SaleForm {
  draft: SaleDraft;
  change: (values: Partial<SaleDraft>) => void;
  /** The fields that show their own errors. */
  fields: string[];
  /** Gives the sale, or null and then shows what it lacks. */
  read: () => Sale | null;
  gapAt: (field: string) => string | null;
}

export interface SaleFormProps {
  form: SaleForm;
  /** The server's complaint about a field. */
  fieldError: (field: string) => string | null;
}

export function useSaleForm(initial: SaleDraft): SaleForm {
  const t = useTranslations("payments.form.gaps");
  const { timeZone } = useLanguage();
  const [draft, setDraft] = useState(initial);
  const [tried, setTried] = useState(false);
  const gaps = gapsOf(draft, timeZone);
  const ofLines = filledLines(draft).flatMap((_, index) =>
    LINE_FIELDS.map((name) => `items.${index}.${name}`),
  );
  return {
    draft,
    change: (values) => setDraft((current) => ({ ...current, ...values })),
    fields: [...FIELDS, ...ofLines],
    read() {
      setTried(true);
      return Object.keys(gaps).length > 0 ? null : saleOf(draft, timeZone);
    },
    gapAt(field) {
      const gap = gaps[field];
      return tried && gap ? t(gap) : null;
    },
  };
}
