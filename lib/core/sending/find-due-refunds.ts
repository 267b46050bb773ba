import type { Prisma, Refund } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";

const MAX_REFUNDS_PER_LOOK = 64;

interface DueRefunds {
  due: Pick<Refund, "id" | "paymentId" | "providerAccountId">[];
  /** When the first account that has reached its call limit may call again. */
  lookAgainAt?: Date;
}

/** The refunds to send or look up now, leaving out the payments and accounts that the caller is busy with. */
export async function findDueRefunds(
  desk: Desk,
  busy: { paymentIds: string[]; accountIds: string[] },
): Promise<DueRefunds> {
  const { read } = desk.db;
  const now = desk.clock.now();
  const { restoredAt } = await readInstallation(read);
  const accounts = await read.providerAccount.findMany({
    select: { id: true, pausedAt: true, nextCallAt: true },
    orderBy: { nextCallAt: "asc" },
  });
  const throttled = accounts.filter(({ nextCallAt }) => nextCallAt && nextCallAt > now);
  const paused = accounts.filter((account) => account.pausedAt).map((account) => account.id);
  // A pause stops money from leaving. Look-ups move none, and go on.
  const pausedSends: Prisma.RefundWhereInput = {
    status: "scheduled",
    providerAccountId: restoredAt ? undefined : { in: paused },
  };
  const skippedAccounts = new Set([...busy.accountIds, ...throttled.map((account) => account.id)]);

  const due = await read.refund.findMany({
    where: {
      nextActionAt: { lte: now },
      paymentId: { notIn: busy.paymentIds },
      providerAccountId: { notIn: [...skippedAccounts] },
      NOT: restoredAt || paused.length > 0 ? pausedSends : undefined,
    },
    select: { id: true, paymentId: true, providerAccountId: true },
    orderBy: [{ nextActionAt: "asc" }, { number: "asc" }],
    take: MAX_REFUNDS_PER_LOOK,
  });
  return { due, lookAgainAt: throttled[0]?.nextCallAt ?? undefined };
}
