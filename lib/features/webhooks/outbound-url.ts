import { z } from "zod";
import type { Settings } from "@/lib/platform/context/settings";
import { blockedAddressOf } from "./outbound-address";

const MAX_URL_LENGTH = 2000;

function faultOf(text: string, allowedRanges: readonly string[]): string | null {
  const url = /^https?:\/\/[^\s\p{Cc}\p{Cs}]+$/iu.test(text) && URL.canParse(text) ? new URL(text) : null;
  if (!url) return "Must be a full address that starts with https or http";
  if (url.username || url.password) return "Must not hold a user name or password";
  return blockedAddressOf(url, allowedRanges) ? "Must not be a private address" : null;
}

/** A URL that we will post to. It refuses early what the check at connection time would refuse for certain. */
export function outboundUrlSchema({
  OUTBOUND_ALLOWED_RANGES,
}: Pick<Settings, "OUTBOUND_ALLOWED_RANGES">): z.ZodString {
  return z
    .string()
    .trim()
    .max(MAX_URL_LENGTH)
    .superRefine((text, context) => {
      const message = faultOf(text, OUTBOUND_ALLOWED_RANGES);
      if (message) context.addIssue({ code: "custom", message });
    });
}
