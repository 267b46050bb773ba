// The browser reads limits in audit events, so this uses the small build of zod.
import * as z from "zod/mini";

/**
 * "person" and "partner" bound what one of them refunds without approval in a day. "approver" bounds the running
 * total of what one person may approve.
 */
export const LIMIT_KINDS = ["person", "partner", "approver"] as const;

export type LimitKind = (typeof LIMIT_KINDS)[number];

export const limitSchema = z.object({
  kind: z.enum(LIMIT_KINDS),
  /** A user or a partner. Null for each that has no limit of their own. */
  holderId: z.nullable(z.string()),
  currency: z.string(),
  /** Null frees its holder from the limit for all. */
  amount: z.nullable(z.number()),
});

export type Limit = z.output<typeof limitSchema>;

export const namedLimitSchema = z.extend(limitSchema, { holderName: z.nullable(z.string()) });
