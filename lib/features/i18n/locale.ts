export const LOCALES = ["en", "tr"] as const;
export type Locale = (typeof LOCALES)[number];

export const LOCALE_COOKIE = "refund-desk.locale";

/** The language that the person chose, else the one of ours that their browser likes best, else English. */
export function chooseLocale(chosen: string | undefined, acceptLanguage: string | null): Locale {
  const accepted = (acceptLanguage ?? "")
    .toLowerCase()
    .split(",")
    .map((entry) => ({
      language: entry.trim().split(/[-;\s]/)[0],
      weight: Number(/;\s*q=([\d.]+)/.exec(entry)?.[1] ?? 1),
    }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight);
  const wishes = [chosen, ...accepted.map(({ language }) => language)];
  return wishes.find((wish): wish is Locale => LOCALES.some((locale) => locale === wish)) ?? "en";
}
