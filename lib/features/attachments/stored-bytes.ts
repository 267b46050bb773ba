import { AppError } from "@/lib/base/errors/app-error";
import type { Tx } from "@/lib/db/database";
import type { Attachment } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { sealBytes, unseal, unsealBytes } from "@/lib/platform/context/secrets";

// Each file has a key of its own. Without it, what a database leaves of deleted rows on its disk cannot be read;
// and a change of the installation's key need not rewrite the files.

const CHUNK_BYTES = 512 * 1024;

/** One write for each chunk, so that no refund waits for a whole file. */
export async function storeBytes(
  { db }: Desk,
  { attachmentId, key, bytes }: { attachmentId: string; key: string; bytes: Buffer },
): Promise<void> {
  for (let position = 0; position * CHUNK_BYTES < bytes.length; position += 1) {
    const start = position * CHUNK_BYTES;
    const sealed = sealBytes(key, bytes.subarray(start, start + CHUNK_BYTES));
    await db.write((tx) => tx.attachmentChunk.createMany({ data: [{ attachmentId, position, sealed }] }));
  }
}

function unsealKey({ secrets }: Desk, sealedKey: string): string {
  try {
    return unseal(secrets, sealedKey);
  } catch {
    throw new AppError("unreadable_file", "This file was stored under another encryption key.");
  }
}

/** Reads a chunk only when the one before it was taken. A file that is removed meanwhile breaks off. */
export function streamBytes(
  desk: Desk,
  { id: attachmentId, size, sealedKey }: Pick<Attachment, "id" | "size"> & { sealedKey: string },
): ReadableStream<Uint8Array> {
  const key = unsealKey(desk, sealedKey);
  let [position, sent] = [0, 0];
  return new ReadableStream({
    async pull(controller) {
      const { sealed } = await desk.db.read.attachmentChunk.findUniqueOrThrow({
        where: { attachmentId_position: { attachmentId, position } },
      });
      const chunk = unsealBytes(key, sealed);
      [position, sent] = [position + 1, sent + chunk.length];
      controller.enqueue(chunk);
      if (sent >= size) controller.close();
    },
  });
}

/** Deletes an upload that was never linked, and so leaves no trace. Its uploader's lock must be held. */
export async function deleteUpload(tx: Tx, id: string): Promise<void> {
  await tx.attachmentChunk.deleteMany({ where: { attachmentId: id } });
  await tx.attachment.deleteMany({ where: { id } });
}
