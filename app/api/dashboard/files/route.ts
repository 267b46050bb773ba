import { MAX_FILE_BYTES } from "@/lib/base/spreadsheets/limits";
import { defineRoute } from "@/lib/entry/dashboard/define-route";
import { uploadFile } from "@/lib/features/uploads/upload-file";
import { readBody } from "@/lib/platform/http/read-body";

/** The body is the file itself, and the query says what it is for. */
export const POST = defineRoute({
  permission: "file.process",
  async run(desk, { actor, request }) {
    const input = Object.fromEntries(new URL(request.url).searchParams);
    return uploadFile(desk, { actor, input, bytes: await readBody(request, MAX_FILE_BYTES) });
  },
});
