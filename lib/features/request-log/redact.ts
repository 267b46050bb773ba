import { hideIbans } from "@/lib/base/iban/hide-ibans";
import { maskCardNumbers } from "@/lib/base/text/card-number";

const REDACTED = "[redacted]";

/** Only these are kept, so that a secret in a header that we have never heard of is not. */
const KEPT_HEADERS = [
  "content-length",
  "content-type",
  "idempotency-key",
  "user-agent",
  "x-iyzi-client-version",
  "x-iyzi-rnd",
];
const SECRET_HEADERS = ["authorization", "x-api-key", "x-api-secret"];
const KNOWN_SCHEME = /^(Bearer|Basic|IYZWSv2|IYZWS) /i;
const MAX_HEADER_LENGTH = 300;

const OUR_SECRET = /\brds_(live|test)_\w*/g;
/** In JSON, in a form or in a query, whole or cut off. */
const SECRET_FIELD =
  /((?:secret|password|token|authorization|cvv|cvc|card_?number)\w{0,20}["']?\s{0,8}[:=]\s{0,8})("(?:[^"\\]|\\.)*"?|'[^']*'?|[^\s,&}]*)/gi;
/** What stands under these names goes whole, since a mistyped IBAN is not recognised as one. */
const PAYOUT_FIELD =
  /((?:payout|(?<!masked)iban\w{0,20})["']?\s{0,8}[:=]\s{0,8})(\{[^}]*\}?|\[[^\]]*\]?|"(?:[^"\\]|\\.)*"?|'[^']*'?|[a-z]{0,2}[ -]?\d[\w %+-]*)/gi;
/** Paynet's callbacks are unsigned, so a partner's only protection is a secret in their address. */
const URL_BEYOND_HOST = /(https?:(?:\\?\/){2})(?:[^\s"/\\@]*@)?([^\s"/\\?#]*)([^\s"]*)/gi;
/** PostgreSQL stores neither a NUL nor half of a surrogate pair. */
const UNSTORABLE = /[^\P{Cc}\t\r\n]|\p{Cs}/gu;

/** Text from a request or an answer, without secrets, IBANs and card numbers, and at most `maxLength` long. */
export function redact(text: string, maxLength: number): string {
  // Half of a card number would not be recognised as one.
  const kept = text.length > maxLength ? text.slice(0, maxLength).replace(/\d[\d -]{0,40}$/, "") : text;
  const redacted = maskCardNumbers(hideIbans(kept.replace(PAYOUT_FIELD, `$1"${REDACTED}"`)))
    .replace(SECRET_FIELD, (_, name: string, value: string) =>
      value.startsWith('"') ? `${name}"${REDACTED}"` : name + REDACTED,
    )
    .replace(OUR_SECRET, REDACTED)
    .replace(URL_BEYOND_HOST, (_, scheme: string, host: string, rest: string) =>
      rest.length > 1 ? `${scheme}${host}/${REDACTED}` : scheme + host + rest,
    );
  const isCut = kept !== text || redacted.length > maxLength;
  return (isCut ? `${redacted.slice(0, maxLength - 1)}…` : redacted).replace(UNSTORABLE, "\uFFFD");
}

/** The headers that help to explain an answer. Of a credential, only that it was there. */
export function redactHeaders(headers: Headers): Record<string, string> {
  const shown: Record<string, string> = {};
  for (const name of SECRET_HEADERS) {
    const value = headers.get(name);
    if (value !== null) shown[name] = (KNOWN_SCHEME.exec(value)?.[0] ?? "") + REDACTED;
  }
  for (const name of KEPT_HEADERS) {
    const value = headers.get(name);
    if (value !== null) shown[name] = redact(value, MAX_HEADER_LENGTH);
  }
  return shown;
}
