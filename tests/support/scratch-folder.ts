import { accessSync, constants, mkdtempSync, statfsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const MEMORY_DISK = "/dev/shm";
/** A container's memory disk often holds only 64 MB. */
const NEEDED_BYTES = 2 ** 30;

function hasMemoryDisk(): boolean {
  try {
    accessSync(MEMORY_DISK, constants.W_OK);
    const { bavail, bsize } = statfsSync(MEMORY_DISK);
    return bavail * bsize >= NEEDED_BYTES;
  } catch {
    return false;
  }
}

/** A new folder for a test's data: in memory, where syncing costs nothing, unless TMPDIR names another place. */
export function makeScratchFolder(prefix = "refund-desk-"): string {
  return mkdtempSync(join(!process.env.TMPDIR && hasMemoryDisk() ? MEMORY_DISK : tmpdir(), prefix));
}
