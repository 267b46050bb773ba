import { z } from "zod";
import { freeText, MAX_NOTE_LENGTH } from "@/lib/base/text/schemas";
import { attachmentsShape } from "@/lib/core/refunds/link-attachments";

/** What a person saw at the provider, for a result that no provider reported to us. */
export const evidenceSchema = freeText(MAX_NOTE_LENGTH).min(1, "Say what you saw at the provider");

export const findingSchema = z.object({
  refundId: z.string(),
  evidence: evidenceSchema,
  ...attachmentsShape,
});
