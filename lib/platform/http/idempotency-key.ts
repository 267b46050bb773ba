import { invalidField } from "@/lib/base/errors/app-error";

export const MAX_KEY_LENGTH = 255;

/** The request's `Idempotency-Key` as a list of refund keys: empty if there is none. */
export function idempotencyKeysOf(request: Request): string[] {
  const key = request.headers.get("idempotency-key");
  if (key === null) return [];
  if (key.length > MAX_KEY_LENGTH || !/^[ -~]+$/.test(key)) {
    throw invalidField("Idempotency-Key", `Must be 1 to ${MAX_KEY_LENGTH} printable ASCII characters`);
  }
  return [`header:${key}`];
}
