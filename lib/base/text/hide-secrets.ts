import { isLosslessNumber } from "lossless-json";
import { writeJson } from "./parse-json";

const HIDDEN = "[hidden]";
/** Fields that hold a key, or tell who the customer is. */
const PRIVATE_FIELD =
  /token|secret|key$|password|signature|url$|name$|holder|pan$|card_?n|mail|phone|gsm|address|iban|tckn|identity|customer|buyer/i;

export function hideSecrets(text: string, secrets: readonly string[]): string {
  const forms = secrets.flatMap((secret) => [
    secret,
    JSON.stringify(secret).slice(1, -1),
    encodeURIComponent(secret),
  ]);
  // Longest first: one secret may be the start of another.
  return forms
    .sort((a, b) => b.length - a.length)
    .reduce((rest, form) => rest.replaceAll(form, HIDDEN), text);
}

function hideFields(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(hideFields);
  if (typeof value !== "object" || value === null || isLosslessNumber(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, field]) => [
      name,
      PRIVATE_FIELD.test(name) ? HIDDEN : hideFields(field),
    ]),
  );
}

/** A body as it may be kept. One that is not JSON has no fields to judge, so only a page's title stays of it. */
export function redactBody(text: string, json: unknown): string {
  if (typeof json === "object" && json !== null) return writeJson(hideFields(json) as object);
  if (text === "") return "";
  const title = /<title>([^<]{1,200})</i.exec(text)?.[1];
  return `(${text.length} characters that are not a JSON object${title ? `, titled "${title}"` : ""})`;
}
