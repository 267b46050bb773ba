import { OWED } from "@/lib/core/payments/debts";
import type { Reader } from "@/lib/db/database";
import { UNFLAGGED } from "@/lib/db/index-friendly";
import { Attention, type Prisma } from "@/lib/db/models";
import { countNotices } from "./list-notices";
import { countOpenDays } from "./list-open-days";
import { OPEN_CORRECTIONS } from "./open-proposal";

export const FLAGGED = { attention: { in: Object.values(Attention) } } satisfies Prisma.RefundWhereInput;

/** An owed refund that the provider says it paid is among the flagged. */
export const OWED_UNFLAGGED = { ...OWED, ...UNFLAGGED } satisfies Prisma.RefundWhereInput;

/** A contradiction is listed as its refund, where it is resolved. */
export const OPEN_CASES = {
  outcome: null,
  kind: { not: "contradicted" },
} satisfies Prisma.PaymentCaseWhereInput;
export const PROPOSED_CASES = {
  ...OPEN_CASES,
  proposal: { not: null },
} satisfies Prisma.PaymentCaseWhereInput;

/** How many refunds, cases of payments, notices and reconciled days wait for a person. */
export async function countAttention(reader: Reader): Promise<number> {
  const flagged = await reader.refund.count({ where: FLAGGED });
  const owed = await reader.refund.count({ where: OWED_UNFLAGGED });
  const cases = (await reader.paymentCase.count({ where: OPEN_CASES })) + (await countNotices(reader));
  const days = await countOpenDays(reader);
  return flagged + owed + cases + days + (await reader.proposal.count({ where: OPEN_CORRECTIONS }));
}
