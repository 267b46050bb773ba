"use client";

import { useRouter } from "next/navigation";
import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useOptimistic, useTransition } from "react";
import { Segmented } from "@/components/ui/choice";
import { type Theme, THEME_COOKIE, THEMES } from "@/lib/entry/dashboard/theme";
import { type Locale, LOCALE_COOKIE, LOCALES } from "@/lib/features/i18n/locale";
import { remember } from "./remember";

export const LANGUAGE_NAMES: Record<Locale, string> = { en: "English", tr: "Türkçe" };

/** A choice kept in a cookie, so that the server renders with it and nothing flashes. */
function usePreference<Value extends string>(cookie: string, saved: Value): [Value, (value: Value) => void] {
  const router = useRouter();
  const [, startTransition] = useTransition();
  const [shown, show] = useOptimistic(saved);
  function choose(value: Value): void {
    remember(cookie, value);
    startTransition(() => {
      show(value);
      router.refresh();
    });
  }
  return [shown, choose];
}

export function LanguageSwitch(): ReactNode {
  const t = useTranslations("common.userMenu");
  const [locale, choose] = usePreference(LOCALE_COOKIE, useLocale());
  const options = LOCALES.map((value) => ({
    value,
    label: <span lang={value}>{LANGUAGE_NAMES[value]}</span>,
  }));
  return <Segmented label={t("language")} value={locale} onChange={choose} options={options} />;
}

export function ThemeSwitch({ saved }: { saved: Theme }): ReactNode {
  const t = useTranslations("common.userMenu");
  const [theme, choose] = usePreference(THEME_COOKIE, saved);
  const options = THEMES.map((value) => ({ value, label: t(value) }));
  return <Segmented label={t("theme")} value={theme} onChange={choose} options={options} />;
}
