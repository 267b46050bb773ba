import type { Reader } from "@/lib/db/database";
import { Attention, type Prisma } from "@/lib/db/models";
import { OPEN_CORRECTIONS } from "./open-proposal";

export const FLAGGED = { attention: { in: Object.values(Attention) } } satisfies Prisma.RefundWhereInput;

/** How many refunds wait for a person. */
export async function countAttention(reader: Reader): Promise<number> {
  const flagged = await reader.refund.count({ where: FLAGGED });
  return flagged + (await reader.proposal.count({ where: OPEN_CORRECTIONS }));
}
