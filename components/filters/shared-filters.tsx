"use client";

import { useTranslations } from "next-intl";
import type { inferParserType } from "nuqs/server";
import type { ReactNode } from "react";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useIsOneShop } from "@/components/dashboard/viewer";
import { SelectFilter } from "@/components/ui/filter-bar";
import type { sharedFilters } from "./filter-params";

type Values = Pick<inferParserType<typeof sharedFilters>, "partnerId" | "providerAccountId" | "currency">;

/** Partner, provider account and currency. A filter with only one choice is left out. */
export function SharedFilters({
  values,
  onChange,
}: {
  values: Values;
  onChange: (values: Partial<Values>) => void;
}): ReactNode {
  const t = useTranslations("payments.fields");
  const { data } = useLiveQuery("payments.filterOptions", {}, { pollMs: false });
  const isOneShop = useIsOneShop();
  const named = (rows: { id: string; name: string }[] = []) =>
    rows.map(({ id, name }) => ({ value: id, label: name }));
  const selects = [
    {
      field: "partnerId",
      label: t("partner"),
      options: named(isOneShop && values.partnerId === null ? [] : data?.partners),
    },
    { field: "providerAccountId", label: t("account"), options: named(data?.accounts) },
    {
      field: "currency",
      label: t("currency"),
      options: named(data?.currencies.map((id) => ({ id, name: id }))),
    },
  ] as const;
  return (
    <>
      {selects.map(
        ({ field, label, options }) =>
          (options.length > 1 || values[field] !== null) && (
            <SelectFilter
              key={field}
              label={label}
              value={values[field]}
              options={options}
              onChange={(value) => onChange({ [field]: value })}
            />
          ),
      )}
    </>
  );
}
