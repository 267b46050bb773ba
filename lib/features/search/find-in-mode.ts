import type { Database, Reader } from "@/lib/db/database";
import { type FilteredList, type IndexedFilter, LISTED_TABLES } from "@/lib/db/indexed-filter";
import { inBothModes, modeOfReader } from "@/lib/db/reader-in-mode";

/** So many rows can be sorted, or passed over, in a few milliseconds. */
const FEW_ROWS = 5000;
const MAX_ACCOUNTS_APART = 25;

const FIELD = "providerAccountId";
/** The columns whose one value most rows may have. An account's filter comes before theirs. */
const BROAD = ["status", "source", "currency", "reason"];

/**
 * The groups of accounts to ask for, one query each, or null to ask without naming any. A row is a sandbox one exactly
 * when its account is a test one. The account has indexes, and the mark has none.
 */
async function groupAccounts(reader: Reader, sandbox: boolean): Promise<string[][] | null> {
  const accounts = await reader.providerAccount.findMany({ select: { id: true, test: true } });
  const ids = accounts.filter(({ test }) => test === sandbox).map(({ id }) => id);
  if (ids.length === accounts.length) return null;
  const totals = await reader.dailyTotal.groupBy({ by: ["sandbox"], _sum: { count: true } });
  const sizeOf = (mark: boolean): number => totals.find((total) => total.sandbox === mark)?._sum.count ?? 0;
  const [own, other] = [sizeOf(sandbox), sizeOf(!sandbox)];
  if (Math.min(own, other) <= FEW_ROWS || ids.length > MAX_ACCOUNTS_APART) return own > other ? null : [ids];
  // An index is in a list's order only within one account.
  return ids.map((id) => [id]);
}

function withAccounts(filters: readonly IndexedFilter[], values: string[]): IndexedFilter[] {
  const firstBroad = filters.findIndex(({ field }) => BROAD.includes(field));
  return filters.toSpliced(firstBroad === -1 ? filters.length : firstBroad, 0, { field: FIELD, values });
}

interface List extends FilteredList {
  direction: "asc" | "desc";
  /** The mode to list, unless the reader has one. */
  sandbox?: boolean | null;
  /** A search has already narrowed the list to a few rows. */
  isFew: boolean;
}

/**
 * The first rows of a list of payments or refunds, in one mode if one is given. `find` reads a page's worth under
 * some conditions, and may be called several times, so the caller cuts the result to its page.
 */
export async function findInMode<Row extends object>(
  db: Database,
  { table, sort, direction, filters, ...given }: List,
  find: (conditions: object[]) => Promise<Row[]>,
): Promise<Row[]> {
  const mode = modeOfReader(db.read);
  const sandbox = mode ? mode === "test" : (given.sandbox ?? null);
  const isNarrow = given.isFew || filters.some(({ field }) => field === FIELD);
  const groups = sandbox === null || isNarrow ? null : await groupAccounts(inBothModes(db.read), sandbox);
  const mark = mode || sandbox === null ? [] : [{ sandbox }];
  const rows: Row[] = [];
  for (const part of groups?.map((ids) => withAccounts(filters, ids)) ?? [filters])
    rows.push(...(await find([...(await db.planListFilters({ table, sort, filters: part })), ...mark])));
  const by = (field: string, a: Row, b: Row): number =>
    Number(a[field as keyof Row]) - Number(b[field as keyof Row]);
  const sign = direction === "asc" ? 1 : -1;
  return rows.sort((a, b) => sign * (by(sort, a, b) || by(LISTED_TABLES[table].row, a, b)));
}
