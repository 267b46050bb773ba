import { crc32 } from "node:zlib";
import { type Entry, fromBufferPromise, type ZipFile } from "yauzl";
import { unreadable } from "./file-problem";
import { MAX_FILE_BYTES, MAX_FILE_MEGABYTES } from "./limits";

const MAX_ENTRIES = 10_000;
const END_RECORD = Buffer.from("PK\x05\x06", "latin1");
/** Its last two bytes give the length of the comment that follows. */
const END_RECORD_BYTES = 22;

export interface Archive {
  has(name: string): boolean;
  /** The entry's content, in pieces. It ends with a refusal if that is not what the directory promised. */
  read(name: string): AsyncGenerator<Uint8Array, void>;
}

/** Some servers send a line break or a page's footer after a download. yauzl would refuse the archive for it. */
function withoutTrailingBytes(bytes: Buffer): Buffer {
  const end = bytes.lastIndexOf(END_RECORD) + END_RECORD_BYTES;
  return bytes.subarray(0, end + bytes.readUInt16LE(end - 2));
}

async function readDirectory(bytes: Uint8Array): Promise<{ zip: ZipFile; entries: Map<string, Entry> }> {
  const zip = await fromBufferPromise(
    withoutTrailingBytes(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)),
    // Nothing is written to disk, so no name is unsafe. Sizes are checked with the checksum, which yauzl leaves to us.
    { decodeStrings: false, validateEntrySizes: false },
  );
  if (zip.entryCount > MAX_ENTRIES) throw unreadable("broken_workbook");
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry())
    entries.set(entry.fileNameRaw.toString().replaceAll("\\", "/").toLowerCase(), entry);
  return { zip, entries };
}

async function* unpack(zip: ZipFile, entry: Entry): AsyncGenerator<Uint8Array, void> {
  try {
    yield* await zip.openReadStreamPromise(entry);
  } catch {
    throw unreadable("broken_workbook");
  }
}

/**
 * Opens a ZIP archive by its directory. The sizes that it declares are held against the limit before anything is
 * unpacked, and each entry against its declared size while it is.
 */
export async function openZip(bytes: Uint8Array): Promise<Archive> {
  const { zip, entries } = await readDirectory(bytes).catch(() => {
    throw unreadable("broken_workbook");
  });
  if ([...entries.values()].reduce((total, entry) => total + entry.uncompressedSize, 0) > MAX_FILE_BYTES) {
    throw unreadable("too_large_unpacked", { limit: MAX_FILE_MEGABYTES });
  }
  return {
    has: (name) => entries.has(name.toLowerCase()),
    async *read(name) {
      const entry = entries.get(name.toLowerCase());
      if (!entry) throw unreadable("broken_workbook");
      let [size, checksum] = [0, 0];
      for await (const piece of unpack(zip, entry)) {
        if ((size += piece.length) > entry.uncompressedSize) throw unreadable("broken_workbook");
        checksum = crc32(piece, checksum);
        yield piece;
      }
      if (checksum !== entry.crc32) throw unreadable("broken_workbook");
    },
  };
}
