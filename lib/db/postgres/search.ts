import { MAX_LISTED_MATCHES, type PaymentMatches } from "@/lib/db/database";
import type { PrismaClient } from "@/lib/db/generated/postgres/client";

/**
 * Lists the matches when they are few. When they are many, a scan in list order soon fills a page. Prisma would add
 * an ORDER BY, for which the planner leaves the trigram index.
 */
export async function matchPayments(prisma: PrismaClient, words: readonly string[]): Promise<PaymentMatches> {
  const conditions = words.map((_, index) => `"searchText" LIKE $${index + 1}`);
  const rows = await prisma.$queryRawUnsafe<{ seq: number }[]>(
    `SELECT seq FROM "Payment" WHERE ${["true", ...conditions].join(" AND ")} LIMIT ${MAX_LISTED_MATCHES + 1}`,
    ...words.map((word) => `%${word}%`),
  );
  if (rows.length <= MAX_LISTED_MATCHES) return { seq: { in: rows.map(({ seq }) => seq) } };
  return { AND: words.map((word) => ({ searchText: { contains: word } })) };
}
