"use server";

import { defineAction } from "@/lib/entry/dashboard/define-action";
import { removalSchema, removeAttachment } from "@/lib/features/attachments/remove-attachment";

export const removeAttachmentAction = defineAction({
  permission: "attachment.add",
  input: removalSchema,
  run: (desk, { actor, input }) => removeAttachment(desk, { actor, ...input }),
});
