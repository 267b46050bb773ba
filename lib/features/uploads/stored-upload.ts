import type { Pace } from "@/lib/base/spreadsheets/pace";
import type { Desk } from "@/lib/platform/context/desk";
import { seal, unseal } from "@/lib/platform/context/secrets";

const CHUNK_BYTES = 512 * 1024;

/** One write for each chunk, so that no other write waits for a whole file. */
export async function storeUpload({ db, secrets }: Desk, jobId: string, bytes: Buffer): Promise<void> {
  for (let position = 0; position * CHUNK_BYTES < bytes.length; position += 1) {
    const start = position * CHUNK_BYTES;
    const sealed = seal(secrets, bytes.toString("base64", start, start + CHUNK_BYTES));
    await db.write((tx) => tx.fileChunk.createMany({ data: [{ jobId, position, sealed }] }));
  }
}

export async function loadUpload({ db, secrets }: Desk, jobId: string, pace: Pace): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for (;;) {
    const chunk = await db.read.fileChunk.findUnique({
      where: { jobId_position: { jobId, position: chunks.length } },
    });
    if (!chunk) return Buffer.concat(chunks);
    chunks.push(Buffer.from(unseal(secrets, chunk.sealed), "base64"));
    await pace();
  }
}
