import type { Locale } from "./locale";
import { en } from "./messages/en";
import { tr } from "./messages/tr";

export type Messages = typeof en;

// A test holds the Turkish messages to the English keys, and names the ones that differ.
export const MESSAGES = { en, tr: tr as unknown as Messages } satisfies Record<Locale, Messages>;

declare module "next-intl" {
  interface AppConfig {
    Locale: Locale;
    Messages: Messages;
  }
}
