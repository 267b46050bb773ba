"use client";

import { useLocale, useMessages, useTimeZone } from "next-intl";
import type { Problem } from "@/lib/base/errors/problem";
import { describeProblem, type Language } from "@/lib/features/i18n/describe-problem";

export function useLanguage(): Language {
  return { locale: useLocale(), timeZone: useTimeZone() ?? "UTC", messages: useMessages() };
}

export function useProblemText(): (problem: Problem) => string {
  const language = useLanguage();
  return (problem) => describeProblem(problem, language);
}
