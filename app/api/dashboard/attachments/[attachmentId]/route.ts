import { defineRoute } from "@/lib/entry/dashboard/define-route";
import { downloadAttachment } from "@/lib/features/attachments/download-attachment";

export const GET = defineRoute<{ attachmentId: string }>({
  permission: "attachment.read",
  run: (desk, { actor, params }) => downloadAttachment(desk, { actor, attachmentId: params.attachmentId }),
});
