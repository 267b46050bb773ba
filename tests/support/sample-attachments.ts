import { randomBytes } from "node:crypto";
import { crc32, deflateSync } from "node:zlib";
import { uploadAttachment } from "@/lib/features/attachments/upload-attachment";
import type { UserActor } from "@/lib/platform/permissions/actor";
import type { TestDesk } from "./open-test-desk";

function pngChunk(type: string, data: Buffer): Buffer {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

const [WIDTH, HEIGHT] = [240, 180];

/** A PNG of a grey gradient, filled up to `size` with random bytes that browsers ignore. */
export function samplePhoto(size = 0): Buffer {
  const rows = Array.from({ length: HEIGHT }, (_, row) => Buffer.alloc(WIDTH + 1, 40 + row).fill(0, 0, 1));
  const png = Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    pngChunk("IHDR", Buffer.from([0, 0, 0, WIDTH, 0, 0, 0, HEIGHT, 8, 0, 0, 0, 0])),
    pngChunk("IDAT", deflateSync(Buffer.concat(rows))),
    pngChunk("IEND", Buffer.alloc(0)),
  ]);
  return Buffer.concat([png, randomBytes(Math.max(size - png.length, 0))]);
}

export const SAMPLE_PDF = Buffer.from("%PDF-1.4\n% A sample receipt\n%%EOF\n");

/** Uploads a file, by default a photo as support, and gives its id. */
export async function uploadSample(
  t: TestDesk,
  file: { actor?: UserActor; name?: string; bytes?: Buffer } = {},
): Promise<string> {
  const { actor = t.users.support, name = "sample.png", bytes = samplePhoto() } = file;
  return (await uploadAttachment(t.desk, { actor, name, bytes })).id;
}
