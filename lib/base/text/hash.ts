import "server-only";
import { hash } from "node:crypto";

export function sha256(content: string | Uint8Array): string {
  return hash("sha256", content);
}

/** A short, stable hash of content, which tells a repeated request from a different one. */
export function fingerprintOf(content: readonly unknown[]): string {
  const text = JSON.stringify(content, (_, value: unknown) =>
    typeof value === "bigint" ? String(value) : value,
  );
  return sha256(text).slice(0, 32);
}
