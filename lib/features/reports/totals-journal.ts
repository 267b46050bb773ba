import { dateIn } from "@/lib/base/calendar/business-day";
import type { Journal, Models } from "@/lib/db/database";
import type { DailyTotal } from "@/lib/db/models";
import { readInstallation } from "@/lib/platform/context/installation";
import { countDate, previousDate, RECOUNT_ID } from "./count-date";
import { addUp } from "./daily-total";

/** A change to the total of the date that `at` lies in. */
export type TotalChange = Omit<DailyTotal, "date"> & { at: Date };

async function recountOneDate(models: Models, timeZone: string): Promise<void> {
  const recount = await models.recount.findUnique({ where: { id: RECOUNT_ID } });
  if (!recount) return;
  const date = await previousDate(models, recount.before, timeZone);
  if (date === null) {
    await models.recount.deleteMany();
    return;
  }
  await models.dailyTotal.deleteMany({ where: { date } });
  await models.dailyTotal.createMany({ data: await countDate(models, date, timeZone) });
  await models.recount.updateMany({ data: { before: date } });
}

/**
 * Keeps the daily totals. A step of a recount is an entry too: it then runs after the changes of its own commit
 * and before those of any later one, so nothing is counted twice or missed.
 */
export const totalsJournal: Journal<TotalChange | "recount"> = {
  name: "totals",
  async save(models, entries) {
    const { timeZone } = await readInstallation(models);
    const changes = entries
      .filter((entry) => entry !== "recount")
      .map(({ at, ...change }) => ({ date: dateIn(at, timeZone), ...change }));
    for (const { count, sum, ...key } of addUp(changes)) {
      await models.dailyTotal.upsert({
        where: { measure_sandbox_currency_date_providerAccountId_category: key },
        create: { ...key, count, sum },
        update: { count: { increment: count }, sum: { increment: sum } },
        select: { count: true },
      });
    }
    if (entries.includes("recount")) await recountOneDate(models, timeZone);
  },
};
