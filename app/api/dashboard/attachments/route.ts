import { unescape } from "node:querystring";
import { FILE_NAME_HEADER, MAX_ATTACHMENT_BYTES } from "@/lib/base/files/attachment-limits";
import { defineRoute } from "@/lib/entry/dashboard/define-route";
import { uploadAttachment } from "@/lib/features/attachments/upload-attachment";
import { readBody } from "@/lib/platform/http/read-body";

/** The body is the file itself. */
export const POST = defineRoute({
  permission: "attachment.add",
  async run(desk, { actor, request }) {
    const name = unescape(request.headers.get(FILE_NAME_HEADER) ?? "");
    return uploadAttachment(desk, { actor, name, bytes: await readBody(request, MAX_ATTACHMENT_BYTES) });
  },
});
