"use client";

import { describeResult } from "@/lib/features/i18n/describe-result";
import { useLanguage } from "./use-problem-text";

interface ResultText {
  (message: string): string;
  (message: string | null): string | null;
}

/** For every stored message about a call to a provider. None may be shown as it is stored. */
export function useResultText(): ResultText {
  const language = useLanguage();
  return ((message) => (message ? describeResult(message, language) : null)) as ResultText;
}
