import { ERASED } from "@/lib/base/text/erased";
import { findErasedSales, identityOfAddress, readErasureTimes } from "@/lib/core/recording/erased-customers";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { FileJob } from "@/lib/db/models";
import type { RowResult } from "@/lib/features/imports/file-row";
import type { PaymentResult } from "@/lib/features/imports/payments/read-payments";
import type { Desk } from "@/lib/platform/context/desk";

function addressesIn({ source = [] }: RowResult): string[] {
  return source
    .flatMap(({ cells }) => cells)
    .flatMap((cell) => (typeof cell === "string" && cell.includes("@") ? identityOfAddress(cell) : []));
}

/** Only a payments file has sales in its rows. */
const workOf = ({ kind }: FileJob, result: RowResult): PaymentResult["work"] =>
  kind === "payments" ? (result as PaymentResult).work : undefined;

function blankRow(job: FileJob, result: RowResult): RowResult {
  const { outcome, facts, source } = result;
  const toDo = outcome === "known" && !facts.toRemember ? undefined : result.work;
  const work = workOf(job, result);
  const sale = work?.payment;
  const card = sale?.card && { ...sale.card, holderName: null };
  return {
    ...result,
    facts: { ...facts, customer: facts.customer && ERASED },
    work: sale ? { ...work, payment: { ...sale, customer: { name: ERASED }, card } } : toDo,
    source: source?.map((row) => ({ ...row, cells: row.cells.map((cell) => cell && ERASED) })),
  };
}

/** A file's rows as they may be stored: an old export still lists the customers who have been erased since. */
export async function withoutErasedCustomers(
  { db, secrets }: Desk,
  job: FileJob,
  results: RowResult[],
): Promise<RowResult[]> {
  const failed = results.filter(({ outcome }) => outcome === "failed");
  const times = await readErasureTimes(db.read, secrets, failed.flatMap(addressesIn));
  if (!times) return results;

  const payments = await findInSlices(
    results.flatMap(({ facts }) => facts.paymentId ?? []),
    (ids) => db.read.payment.findMany({ where: { id: { in: ids } }, select: { id: true, erasedAt: true } }),
  );
  const erasedIds = new Set<unknown>(payments.flatMap(({ id, erasedAt }) => (erasedAt ? id : [])));
  const sales = results.flatMap((result) => {
    const sale = workOf(job, result)?.payment;
    return sale ? { result, customer: sale.customer, paidAt: new Date(sale.paidAt) } : [];
  });
  const oldSales = await findErasedSales(db.read, { secrets, partnerId: job.partnerId ?? "" }, sales);
  const ofOldSales = new Set([...oldSales].map(({ result }) => result));
  const isErased = (result: RowResult): boolean =>
    erasedIds.has(result.facts.paymentId) ||
    ofOldSales.has(result) ||
    (result.outcome === "failed" && addressesIn(result).some((identity) => times.has(identity)));
  return results.map((result) => (isErased(result) ? blankRow(job, result) : result));
}
