import type { Reader } from "@/lib/db/database";
import type { Refund } from "@/lib/db/models";

/** The refund that this one repeats or was split from, and so on back to the first. A parent is always older. */
export async function readAncestors(reader: Reader, { parentId }: Refund): Promise<Refund[]> {
  if (parentId === null) return [];
  const parent = await reader.refund.findUniqueOrThrow({ where: { id: parentId } });
  return [parent, ...(await readAncestors(reader, parent))];
}
