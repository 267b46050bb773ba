import { AppError } from "@/lib/base/errors/app-error";

export const MAX_BODY_BYTES = 1024 * 1024;

/** Reads a body, and stops reading once it is past the limit. */
export async function readBody(request: Request, maxBytes = MAX_BODY_BYTES): Promise<Buffer> {
  const tooLarge = (): AppError =>
    new AppError("body_too_large", `A body may have at most ${maxBytes} bytes.`, { maxBytes });
  if (Number(request.headers.get("content-length")) > maxBytes) throw tooLarge();
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  while (reader) {
    const { done, value } = await reader.read().catch(() => {
      throw new AppError("invalid_request", "The connection ended before the body did.");
    });
    if (done) break;
    length += value.length;
    if (length > maxBytes) throw tooLarge();
    chunks.push(value);
  }
  return Buffer.concat(chunks);
}
