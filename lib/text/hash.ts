import { createHash } from "node:crypto";

export function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/** A short, stable hash of content, which tells a repeated request from a different one. */
export function fingerprintOf(content: readonly unknown[]): string {
  const text = JSON.stringify(content, (_, value: unknown) =>
    typeof value === "bigint" ? String(value) : value,
  );
  return sha256(text).slice(0, 32);
}
