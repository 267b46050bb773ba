import type { AppError } from "@/lib/base/errors/app-error";
import { slicesOf } from "@/lib/base/spreadsheets/pace";
import { recordFetched } from "@/lib/core/recording/record-fetched";
import type { Fetched } from "@/lib/core/sending/sale-source";
import { isUnavailable } from "@/lib/db/is-unavailable";
import type { SyncCursor } from "@/lib/db/models";
import { keepFetchedReturns } from "@/lib/features/listed-returns/keep-fetched-returns";
import { toAppError } from "@/lib/platform/context/to-app-error";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { RETURNS_LIST, ROWS_PER_WRITE } from "./limits";
import type { Pass } from "./pass";
import { finishList, saveCursor } from "./save-position";
import { PassEnded } from "./sync-lease";
import { keepProblems, type RowProblem } from "./sync-problems";

/** All that a page says about one sale, which is recorded together. */
type SaleRows = Fetched & { saleId: string | null };

/** Booking a return takes many queries, while sales are stored in bulk. */
const ROWS_PER_RETURN = 5;

function groupBySale({ sales, returns, badRows }: Fetched): SaleRows[] {
  const groups = new Map<string | null, SaleRows>();
  const of = (saleId: string | null): SaleRows => {
    const rows = groups.get(saleId) ?? { saleId, sales: [], returns: [], badRows: [] };
    groups.set(saleId, rows);
    return rows;
  };
  for (const sale of sales) of(sale.id).sales.push(sale);
  for (const row of returns) of(row.saleId).returns.push(row);
  for (const row of badRows) of(row.saleId).badRows.push(row);
  return [...groups.values()];
}

function refused({ saleId, returns }: SaleRows, { code, message, data }: AppError): RowProblem {
  return { saleId, field: null, refusal: { code, message, data }, mayBeReturn: returns.length > 0 };
}

async function record(
  ctx: WriteContext,
  { lease: { account }, partnerId }: Pass,
  at: SyncCursor,
  slice: readonly SaleRows[],
): Promise<{ newSales: number; badRows: number }> {
  const fetched = {
    sales: slice.flatMap(({ sales }) => sales),
    returns: slice.flatMap(({ returns }) => returns),
    badRows: slice.flatMap(({ badRows }) => badRows),
  };
  const outcomes = await recordFetched(ctx, { account, partnerId, fetched });
  await keepFetchedReturns(ctx, { account, fetched, date: at.list === RETURNS_LIST ? undefined : at.list });

  const bySale = new Map(outcomes.map((one) => [one.saleId, one]));
  const problems: RowProblem[] = fetched.badRows.map((row) => ({ ...row, refusal: null }));
  for (const rows of slice) {
    const one = rows.saleId === null ? undefined : bySale.get(rows.saleId);
    if (one?.outcome === "refused") problems.push(refused(rows, one.refusal));
  }
  await keepProblems(ctx.tx, at, problems);
  const newSales = [...bySale.values()].filter(({ outcome }) => outcome === "new").length;
  return { newSales, badRows: problems.length };
}

/** `andThen` commits with the last of the slice. A write that fails is tried sale by sale, to find the one at fault. */
async function writeSlice(
  pass: Pass,
  at: SyncCursor,
  slice: readonly SaleRows[],
  andThen?: (ctx: WriteContext) => Promise<void>,
): Promise<void> {
  const { desk, lease, tally } = pass;
  try {
    const { newSales, badRows } = await lease.write(async (ctx) => {
      const counts = slice.length > 0 ? await record(ctx, pass, at, slice) : { newSales: 0, badRows: 0 };
      await andThen?.(ctx);
      return counts;
    });
    tally.newSales += newSales;
    tally.badRows += badRows;
  } catch (error) {
    const [first, second] = slice;
    if (!first || error instanceof PassEnded || isUnavailable(error)) throw error;
    if (second) {
      for (const rows of slice) await writeSlice(pass, at, [rows]);
    } else {
      const problem = refused(first, toAppError(desk, error));
      await lease.write(({ tx }) => keepProblems(tx, at, [problem]));
      tally.badRows += 1;
    }
    if (andThen) await lease.write(andThen);
  }
}

/**
 * Records a page in short writes, of which the last also stores `at`, the position after it. A kill in between means
 * that the page is read again, which changes nothing twice.
 */
export async function recordPage(pass: Pass, at: SyncCursor, page: Fetched): Promise<void> {
  const { lease, tally } = pass;
  const weightOf = ({ returns }: SaleRows): number => 1 + returns.length * ROWS_PER_RETURN;
  const slices = [...slicesOf(groupBySale(page), ROWS_PER_WRITE, weightOf)];
  const last = slices.pop() ?? [];
  for (const slice of slices) {
    await writeSlice(pass, at, slice);
    await pass.pace();
    if (lease.signal.aborted) throw new PassEnded();
  }
  await writeSlice(pass, at, last, async (ctx) => {
    const where = { providerAccountId: at.providerAccountId };
    await ctx.tx.syncState.updateMany({ where, data: { lastPageAt: ctx.now } });
    await (at.cursor === null ? finishList(ctx, at, lease.account.timeZone) : saveCursor(ctx, at));
  });
  tally.pages += 1;
  tally.sales += page.sales.length;
  tally.returns += page.returns.length;
  await pass.pace();
}
