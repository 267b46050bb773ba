import type { Reader } from "@/lib/db/database";
import type { Partner } from "@/lib/db/models";
import { readInstallation } from "@/lib/platform/context/installation";

/**
 * The partners of an installation that serves one shop: its only one, or the live and the test one of a business
 * that came through the first run. Null when there are several shops.
 */
export async function readShop(reader: Reader): Promise<Partner[] | null> {
  const partners = await reader.partner.findMany({ take: 3 });
  const [first, second, third] = partners;
  if (!first || !second) return partners;
  if (third || first.sandbox === second.sandbox) return null;
  return (await readInstallation(reader)).businessName === null ? null : partners;
}
