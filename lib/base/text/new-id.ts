import "server-only";
import { randomFillSync } from "node:crypto";
import { v7 } from "uuid";

const BYTES_PER_ID = 16;
/** Asking the system for sixteen bytes at a time costs more than all the rest. */
const pool = new Uint8Array(256 * BYTES_PER_ID);
let used = pool.length;
let last = { msecs: 0, seq: 0 };

/** A UUIDv7. Later ones sort after earlier ones, also within a millisecond. */
export function newId(): string {
  if (used === pool.length) {
    randomFillSync(pool);
    used = 0;
  }
  const random = pool.subarray(used, (used += BYTES_PER_ID));
  const now = Date.now();
  // The count starts at random, in the lower half of its 32 bits, from bytes that the id does not otherwise use.
  const start = new DataView(random.buffer, random.byteOffset).getUint32(0) >>> 1;
  last = now > last.msecs ? { msecs: now, seq: start } : { msecs: last.msecs, seq: last.seq + 1 };
  return v7({ random, ...last });
}
