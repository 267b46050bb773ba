import type { Prisma } from "@/lib/db/models";
import { wakeAfterCommit, type WriteContext } from "@/lib/platform/context/write-context";
import { DAILY_JOB } from "./daily-limits";

/** Comes before any change to an account's listed returns or reconciled days. */
export async function lockDays({ tx }: Pick<WriteContext, "tx">, providerAccountId: string): Promise<void> {
  await tx.lock({ name: `reconciled days of ${providerAccountId}` });
}

/** Withdraws the verdicts of some locked days until they have been compared again. */
export async function outdateDays(ctx: WriteContext, where: Prisma.ReconciledDayWhereInput): Promise<void> {
  const data = { isOutdated: true, dueAt: ctx.now, version: { increment: 1 } };
  const { count } = await ctx.tx.reconciledDay.updateMany({ where, data });
  if (count > 0) wakeAfterCommit(ctx, DAILY_JOB);
}
