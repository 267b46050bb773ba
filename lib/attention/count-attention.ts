import type { Reader } from "@/lib/db/database";
import { OPEN_CORRECTIONS } from "./open-proposal";

/** How many refunds wait for a person. */
export async function countAttention(reader: Reader): Promise<number> {
  const flagged = await reader.refund.count({ where: { attention: { not: null } } });
  return flagged + (await reader.proposal.count({ where: OPEN_CORRECTIONS }));
}
