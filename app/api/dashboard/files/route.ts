import { readBody } from "@/lib/api/read-body";
import { defineRoute } from "@/lib/dashboard/define-route";
import { uploadFile } from "@/lib/files/jobs/upload-file";
import { MAX_FILE_BYTES } from "@/lib/files/limits";

/** The body is the file itself, and the query says what it is for. */
export const POST = defineRoute({
  permission: "file.process",
  async run(desk, { actor, request }) {
    const input = Object.fromEntries(new URL(request.url).searchParams);
    return uploadFile(desk, { actor, input, bytes: await readBody(request, MAX_FILE_BYTES) });
  },
});
