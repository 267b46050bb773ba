import type { Reader } from "@/lib/db/database";
import type { ReconciledDay } from "@/lib/db/models";

const MAX_OPEN_DAYS_SHOWN = 50;
const OPEN = { openDifferences: { gt: 0 } };

export function countOpenDays(reader: Reader): Promise<number> {
  return reader.reconciledDay.count({ where: OPEN });
}

export type OpenDay = Pick<ReconciledDay, "date" | "fileId" | "openDifferences"> & {
  accountName: string;
};

/** The oldest reconciled days with open differences. Newer ones show as these are closed. */
export async function listOpenDays(reader: Reader): Promise<OpenDay[]> {
  const days = await reader.reconciledDay.findMany({
    where: OPEN,
    orderBy: [{ date: "asc" }, { providerAccountId: "asc" }],
    take: MAX_OPEN_DAYS_SHOWN,
  });
  if (days.length === 0) return [];
  const accounts = await reader.providerAccount.findMany({ select: { id: true, name: true } });
  return days.map(({ date, fileId, openDifferences, providerAccountId }) => {
    const account = accounts.find(({ id }) => id === providerAccountId);
    return {
      date,
      fileId,
      openDifferences,
      accountName: account?.name ?? "",
    };
  });
}
