import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { freeText, MAX_NOTE_LENGTH } from "@/lib/base/text/schemas";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { auditRefund } from "./audit-refund";
import { attachmentsShape, linkAttachments } from "./link-attachments";
import { lockRefund } from "./refund-record";

export const noteSchema = z
  .object({ refundId: z.string(), text: freeText(MAX_NOTE_LENGTH), ...attachmentsShape })
  .refine(({ text, attachmentIds }) => text || attachmentIds?.length, {
    path: ["text"],
    error: "Write a note or attach a file",
  });

/** Puts a note for colleagues on a refund's timeline. Partners do not see it. */
export async function addRefundNote(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof noteSchema>,
): Promise<void> {
  requirePermission(actor, "refund.note");
  const { refundId, text } = parseInput(noteSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const refund = await lockRefund(ctx.tx, actor, refundId);
    if (text) auditRefund(ctx, refund, "refund.noted", { text });
    await linkAttachments(ctx, input, { purpose: "note", refund });
  });
}
