import type { Desk } from "./desk";

/** Where `serve` listens unless told otherwise. */
export const DEFAULT_URL = "http://127.0.0.1:3000";

/** A page's address for use outside the dashboard. Never taken from a request, whose Host header is the sender's word. */
export function publicUrl({ settings }: Pick<Desk, "settings">, path: string): string {
  return `${settings.PUBLIC_URL ?? DEFAULT_URL}${path}`;
}
