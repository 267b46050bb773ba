import { fileTypeFromBuffer } from "file-type";

/** A file's media type by its content alone. Null for text, such as SVG or HTML, and for what is damaged. */
export async function detectType(bytes: Uint8Array): Promise<string | null> {
  const found = await fileTypeFromBuffer(bytes).catch(() => undefined);
  return found?.mime === "image/apng" ? "image/png" : (found?.mime ?? null);
}
