import type { Locale } from "./locale";
import { en } from "./messages/en";
import { tr } from "./messages/tr";

export type Messages = typeof en;

export const MESSAGES = { en, tr } satisfies Record<Locale, Messages>;

declare module "next-intl" {
  interface AppConfig {
    Locale: Locale;
    Messages: Messages;
  }
}
