import { LosslessNumber, parse, stringify } from "lossless-json";
import { AppError } from "@/lib/base/errors/app-error";

const MAX_JSON_DEPTH = 32;

const utf8 = new TextDecoder("utf-8", { fatal: true });

function unreadable(cause: string): AppError {
  return new AppError("invalid_request", `The body is not readable JSON: ${cause}.`);
}

/** Runs before the parser, which is recursive. */
function requireShallow(text: string): void {
  let depth = 0;
  let inString = false;
  for (let index = 0; index < text.length; index += 1) {
    const character = text[index];
    if (character === "\\") index += 1;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (character === "]" || character === "}") depth -= 1;
    else if ((character === "[" || character === "{") && ++depth > MAX_JSON_DEPTH) {
      throw unreadable(`it nests deeper than ${MAX_JSON_DEPTH} levels`);
    }
  }
}

/** The parser would make such a key the object's prototype, where no schema sees it as an unknown field. */
function requireNoPrototypeKey(text: string): void {
  if (!text.includes("__proto__") && !text.includes("\\u")) return;
  JSON.parse(text, (key, value: unknown) => {
    if (key === "__proto__") throw unreadable("it has a field named __proto__");
    return value;
  });
}

/**
 * Parses JSON from outside without making a float: each number is a `LosslessNumber` that holds its digits, unless
 * `readNumber` makes something else of them. A field that is given twice with two values is refused.
 */
export function parseJson(
  body: Uint8Array | string,
  readNumber: (digits: string) => unknown = (digits) => new LosslessNumber(digits),
): unknown {
  let text: string;
  try {
    text = typeof body === "string" ? body : utf8.decode(body);
  } catch {
    throw unreadable("it is not UTF-8");
  }
  if (text.trim() === "") throw unreadable("it is empty");
  requireShallow(text);
  try {
    const value = parse(text, null, readNumber);
    requireNoPrototypeKey(text);
    return value;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // The parser's own message quotes the body.
    const position = /at position \d+$/.exec(error.message)?.[0] ?? "";
    throw unreadable(
      `${error.message.startsWith("Duplicate key") ? "a field is given twice" : "syntax error"} ${position}`.trim(),
    );
  }
}

/** Writes a number that `parseJson` kept, and a bigint, digit for digit. */
export function writeJson(value: object): string {
  return stringify(value) ?? "";
}
