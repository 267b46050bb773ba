import { MAX_LISTED_MATCHES } from "@/lib/db/database";
import { type Driver, quoted } from "@/lib/db/driver";
import { type FilteredList, filtersTogether, LISTED_TABLES, onIndex } from "@/lib/db/indexed-filter";
import { PaymentStatus } from "@/lib/db/models";

/** The few rows in which several filters meet, if they are few. */
async function findFewTogether(driver: Driver, list: FilteredList): Promise<number[] | null> {
  const { row, together } = LISTED_TABLES[list.table];
  const given = filtersTogether(list);
  // Several statuses stand for late refunds, which the planner expects to find among any others.
  const isLate =
    list.table === "Refund" && given.some(({ field, values }) => field === "status" && values.length > 1);
  if (given.length < 2 && !isLate) return null;
  const conditions = given.map(({ field }, index) => `${quoted(field)} = ANY($${index + 1})`);
  const matching = `FROM ${quoted(list.table)} WHERE ${conditions.join(" AND ")}`;
  const values = given.map((filter) => filter.values);
  // The order makes the planner count in the index of these columns.
  const order = together.map(quoted).join(", ");
  const beyondFew = await driver.rowsOf(
    `SELECT ${matching} ORDER BY ${order} OFFSET ${MAX_LISTED_MATCHES} LIMIT 1`,
    values,
  );
  if (beyondFew.length > 0) return null;
  return (await driver.rowsOf(`SELECT ${quoted(row)} ${matching}`, values)).map(([number]) => Number(number));
}

/**
 * PostgreSQL knows which values are rare. But it expects any two to meet now and then, and would read a whole index
 * to learn that they never do.
 */
export async function steerFilters(driver: Driver, list: FilteredList): Promise<object[]> {
  const few = await findFewTogether(driver, list);
  if (few) return [{ [LISTED_TABLES[list.table].row]: { in: few } }, ...list.filters.map(onIndex)];
  // One shop's sales may all be smaller than another's, so its own index of amounts must be read and not a status's.
  const hidesStatus = list.table === "Payment" && list.sort === "amount" && filtersTogether(list).length > 1;
  return list.filters.map((filter) =>
    hidesStatus && filter.field === "status" && "values" in filter
      ? {
          status: { notIn: Object.values(PaymentStatus).filter((status) => !filter.values.includes(status)) },
        }
      : onIndex(filter),
  );
}
