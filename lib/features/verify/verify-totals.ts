import type { Reader } from "@/lib/db/database";
import { AFTER_ALL_DATES, countDate, previousDate } from "@/lib/features/reports/count-date";
import { addUp, nameOfTotal, negated } from "@/lib/features/reports/daily-total";
import { readInstallation } from "@/lib/platform/context/installation";

/** Compares the overview's daily totals with the payments and refunds, but for dates that await a recount. */
export async function verifyTotals(reader: Reader): Promise<string[]> {
  const { timeZone } = await readInstallation(reader);
  const firstCounted = (await reader.recount.findFirst())?.before ?? "";
  const differences: string[] = [];
  let date = await previousDate(reader, AFTER_ALL_DATES, timeZone);
  while (date !== null && date >= firstCounted) {
    const stored = await reader.dailyTotal.findMany({ where: { date } });
    const counted = await countDate(reader, date, timeZone);
    for (const gap of addUp([...stored, ...counted.map(negated)])) {
      differences.push(
        `The daily total "${nameOfTotal(gap)}" is off by ${gap.count} in its count and ${gap.sum} in its sum.`,
      );
    }
    date = await previousDate(reader, date, timeZone);
  }
  return differences;
}
