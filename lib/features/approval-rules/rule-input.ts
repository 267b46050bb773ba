import { z } from "zod";
import { invalidField } from "@/lib/base/errors/app-error";
import { currencySchema, positiveMinorUnitsSchema } from "@/lib/base/money/schemas";
import { lineOfText } from "@/lib/base/text/schemas";
import { MAX_REASON_LENGTH } from "@/lib/core/refunds/refund-input";
import type { Reader } from "@/lib/db/database";

/** A refund that was made at the provider meets no rule: its money has already moved. */
const ruleSourceSchema = z.enum(["dashboard", "bulk", "api"]);

/** Every field must be given, so that a forgotten condition cannot widen a rule. */
export const ruleInputSchema = z
  .strictObject({
    source: ruleSourceSchema.nullable(),
    partnerId: z.uuid().nullable(),
    currency: currencySchema.nullable(),
    reason: lineOfText(MAX_REASON_LENGTH).nullable(),
    minTotal: positiveMinorUnitsSchema.nullable(),
    maxTotal: positiveMinorUnitsSchema.nullable(),
    approvals: z.int().min(0).max(2).nullable(),
  })
  .refine((rule) => rule.currency !== null || (rule.minTotal === null && rule.maxTotal === null), {
    path: ["currency"],
    error: "A rule with amounts needs a currency",
  })
  .refine(({ minTotal, maxTotal }) => minTotal === null || maxTotal === null || minTotal <= maxTotal, {
    path: ["maxTotal"],
    error: "Must not be less than the lower bound",
  });

export async function requireKnownNames(
  reader: Reader,
  { partnerId, reason }: z.output<typeof ruleInputSchema>,
): Promise<void> {
  if (partnerId !== null && (await reader.partner.count({ where: { id: partnerId } })) === 0) {
    throw invalidField("partnerId", "There is no such partner");
  }
  if (reason !== null && (await reader.reason.count({ where: { code: reason } })) === 0) {
    throw invalidField("reason", "There is no such reason");
  }
}
