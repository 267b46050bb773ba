const YEAR_SECONDS = 365 * 24 * 60 * 60;

/** Keeps a choice in a cookie, so that the server renders with it. */
export function remember(cookie: string, value: string): void {
  document.cookie = `${cookie}=${value}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;
}
