import { NO_ANSWER, type Outcome, type Problem } from "@/lib/base/errors/problem";
import { ATTACHMENTS_PATH, FILE_NAME_HEADER } from "@/lib/base/files/attachment-limits";
import type { Upload } from "@/lib/features/attachments/upload-attachment";

/** A proxy refuses a large body itself, with a page of its own. */
const REFUSED_BY_PROXY: Problem = { code: "body_too_large", message: "", data: {} };

/** By XMLHttpRequest, because fetch tells nothing of an upload's progress. */
export function sendUpload(
  file: File,
  { signal, onProgress }: { signal: AbortSignal; onProgress: (sentBytes: number) => void },
): Promise<Outcome<Upload>> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open("POST", ATTACHMENTS_PATH);
    request.responseType = "json";
    // Through UTF-8 first, which mends half a surrogate pair: encodeURIComponent would throw on it.
    const name = new TextDecoder().decode(new TextEncoder().encode(file.name));
    request.setRequestHeader(FILE_NAME_HEADER, encodeURIComponent(name));
    request.upload.addEventListener("progress", ({ loaded }) => onProgress(loaded));
    request.addEventListener("loadend", () => {
      const answer = request.response as Outcome<Upload> | null;
      const problem = request.status === 413 ? REFUSED_BY_PROXY : NO_ANSWER;
      resolve(answer?.ok === undefined ? { ok: false, problem } : answer);
    });
    signal.addEventListener("abort", () => request.abort());
    request.send(file);
  });
}
