import type { Reader } from "@/lib/db/database";
import { readInstallation } from "@/lib/platform/context/installation";
import type { Language } from "./describe-problem";
import type { Locale } from "./locale";
import { MESSAGES } from "./messages";

/** For texts that are written outside a request: `createTranslator({ ...language, namespace })`. */
export async function readLanguage(reader: Reader, locale: Locale): Promise<Language> {
  return { locale, timeZone: (await readInstallation(reader)).timeZone, messages: MESSAGES[locale] };
}
