import { crc32, createInflateRaw } from "node:zlib";
import { unreadable } from "@/lib/files/file-problem";
import { MAX_FILE_BYTES, MAX_FILE_MEGABYTES } from "@/lib/files/limits";

const END_RECORD = Buffer.from("PK\x05\x06", "latin1");
const END_RECORD_64 = Buffer.from("PK\x06\x06", "latin1");
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
const STORED = 0;
const MAX_ENTRIES = 10_000;
const PIECE_BYTES = 64 * 1024;

interface Entry {
  method: number;
  checksum: number;
  size: number;
  packed: Buffer;
}

export interface Archive {
  has(name: string): boolean;
  /** The entry's content, in pieces. It ends with a refusal if that is not what the directory promised. */
  read(name: string): AsyncGenerator<Uint8Array, void>;
}

/** Some writers put sizes and offsets into a ZIP64 field even in a small archive. */
function widen(values: number[], extra: Buffer): number[] {
  if (!values.includes(IN_ZIP64_FIELD)) return values;
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  at -= 4;
  return values.map((value) => (value === IN_ZIP64_FIELD ? Number(extra.readBigUInt64LE((at += 8))) : value));
}

function readDirectory(zip: Buffer): Map<string, Entry> {
  const end = zip.lastIndexOf(END_RECORD);
  if (end < 0) throw unreadable("broken_workbook");
  let at = zip.readUInt32LE(end + 16);
  if (at === IN_ZIP64_FIELD) at = Number(zip.readBigUInt64LE(zip.lastIndexOf(END_RECORD_64, end) + 48));
  const entries = new Map<string, Entry>();
  for (let count = 0; zip.readUInt32LE(at) === DIRECTORY_ENTRY; count += 1) {
    if (count === MAX_ENTRIES) throw unreadable("broken_workbook");
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
    const fields = [24, 20, 42].map((offset) => zip.readUInt32LE(at + offset));
    const [size = 0, packedSize = 0, header = 0] = widen(fields, zip.subarray(nameEnd, extraEnd));
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    entries.set(
      zip
        .toString("utf8", at + 46, nameEnd)
        .replaceAll("\\", "/")
        .toLowerCase(),
      {
        method: zip.readUInt16LE(at + 10),
        checksum: zip.readUInt32LE(at + 16),
        size,
        packed: zip.subarray(start, start + packedSize),
      },
    );
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
  return entries;
}

async function* unpack({ method, packed }: Entry): AsyncGenerator<Uint8Array, void> {
  if (method === STORED) {
    for (let at = 0; at < packed.length; at += PIECE_BYTES) yield packed.subarray(at, at + PIECE_BYTES);
    return;
  }
  try {
    yield* createInflateRaw({ chunkSize: PIECE_BYTES }).end(packed);
  } catch {
    throw unreadable("broken_workbook");
  }
}

/**
 * Opens a ZIP archive by its directory. The sizes that it declares are held against the limit before anything is
 * unpacked, and each entry against its declared size while it is.
 */
export function openZip(bytes: Uint8Array): Archive {
  let entries: Map<string, Entry>;
  try {
    entries = readDirectory(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  } catch {
    throw unreadable("broken_workbook");
  }
  if ([...entries.values()].reduce((total, { size }) => total + size, 0) > MAX_FILE_BYTES) {
    throw unreadable("too_large_unpacked", { limit: MAX_FILE_MEGABYTES });
  }
  return {
    has: (name) => entries.has(name.toLowerCase()),
    async *read(name) {
      const entry = entries.get(name.toLowerCase());
      if (!entry) throw unreadable("broken_workbook");
      let [size, checksum] = [0, 0];
      for await (const piece of unpack(entry)) {
        if ((size += piece.length) > entry.size) throw unreadable("broken_workbook");
        checksum = crc32(piece, checksum);
        yield piece;
      }
      if (checksum !== entry.checksum) throw unreadable("broken_workbook");
    },
  };
}
