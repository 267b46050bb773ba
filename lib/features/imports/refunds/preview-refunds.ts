import { z } from "zod";
import { invalidField, parseInput } from "@/lib/base/errors/app-error";
import { maskIban } from "@/lib/base/iban/format-iban";
import { problemOf, quoted } from "@/lib/base/spreadsheets/file-problem";
import { type Pace, slicesOf } from "@/lib/base/spreadsheets/pace";
import { fingerprintOf } from "@/lib/base/text/hash";
import { refundableOf } from "@/lib/core/payments/breakdown";
import { type Customer, isSameCustomer, weighPayout } from "@/lib/core/refunds/payout-doubts";
import type { Payout } from "@/lib/core/refunds/payout-input";
import { planRefund } from "@/lib/core/refunds/plan-refund";
import { refundInputSchema } from "@/lib/core/refunds/refund-input";
import { readPayout } from "@/lib/core/refunds/stored-payout";
import type { Reader } from "@/lib/db/database";
import type { RefundOfRow, RowFacts, RowResult } from "@/lib/features/imports/file-row";
import { REFUND_OF_ROW, refundOfRow } from "@/lib/features/imports/refund-of-row";
import type { Table } from "@/lib/features/imports/table/read-table";
import { RowReader } from "@/lib/features/imports/table/row-reader";
import type { Desk } from "@/lib/platform/context/desk";
import { seal, type Secrets } from "@/lib/platform/context/secrets";
import type { Actor } from "@/lib/platform/permissions/actor";
import {
  type Candidates,
  type Names,
  paymentOfRow,
  type PaymentWithItems,
  payoutOfRow,
  readCandidates,
  readNames,
  requestOfRow,
} from "./read-refund-row";
import type { RefundField } from "./refund-columns";

const ROWS_PER_SLICE = 100;

export const refundWorkSchema = z.object({
  /** It is checked when its row is carried out, and a fault in it fails that row alone. */
  request: z.custom<z.input<typeof refundInputSchema>>(
    (value) => typeof value === "object" && value !== null,
  ),
  partnerId: z.string(),
  key: z.string(),
});

export type RefundWork = z.output<typeof refundWorkSchema>;

export type RefundResult = RowResult<RefundWork>;

/** What the rows so far would have done. */
interface Earlier {
  requester: Actor;
  dailyUse: Map<string, bigint>;
  /** By the id of a payment or of an item. */
  reserved: Map<string, bigint>;
  asked: Map<string, { line: number; times: number }>;
  /** The first row that names each IBAN. */
  paidTo: Map<string, { line: number; customer: Customer }>;
}

/** The refund that an earlier file made of this row. A file changes no IBAN, and must not seem to. */
export async function findRequested(
  reader: Reader,
  secrets: Secrets,
  { partnerId, key, payout }: Pick<RefundWork, "partnerId" | "key"> & { payout?: Payout },
): Promise<RefundOfRow | undefined> {
  const used = await reader.idempotencyKey.findUnique({
    where: { partnerId_key: { partnerId, key } },
    select: { refund: { select: { ...REFUND_OF_ROW, maskedIban: true, payoutVersion: true } } },
  });
  if (!used) return undefined;
  if (payout && payout.iban !== (await readPayout(reader, secrets, used.refund))?.iban)
    throw invalidField("iban", "An earlier file asked for this refund without this IBAN");
  return refundOfRow(used.refund);
}

/**
 * A row's key says what it asks for, and which of the file's equal rows it is. Its place, spelling, reason and note
 * do not count, so a file that is sorted, mended or saved anew has the same keys. Stored keys depend on this.
 */
function keyOfRow(
  meaning: unknown[],
  line: number,
  { asked }: Earlier,
): { key: string; sameAsLine?: number } {
  const hash = fingerprintOf(meaning);
  const before = asked.get(hash);
  const times = (before?.times ?? 0) + 1;
  asked.set(hash, { line: before?.line ?? line, times });
  return { key: `bulk:${hash}:${times}`, sameAsLine: before?.line };
}

async function planRow(
  { db, clock }: Desk,
  {
    found,
    work,
    payout,
    earlier,
  }: { found: PaymentWithItems; work: RefundWork; payout?: Payout; earlier: Earlier },
): Promise<RowFacts["plan"]> {
  const { requester, dailyUse, reserved } = earlier;
  const afterEarlierRows = <Part extends { id: string; reserved: bigint }>(part: Part): Part => ({
    ...part,
    reserved: part.reserved + (reserved.get(part.id) ?? 0n),
  });
  const [payment, items] = [afterEarlierRows(found), found.items.map(afterEarlierRows)];
  const input = parseInput(refundInputSchema, { ...work.request, payout });
  const plan = await planRefund(db.read, {
    requester,
    dailyUse,
    payment,
    items,
    input,
    source: "bulk",
    now: clock.now(),
  });
  for (const { itemId, amount } of [{ itemId: payment.id, amount: plan.amount }, ...plan.lines]) {
    reserved.set(itemId, (reserved.get(itemId) ?? 0n) + amount);
  }
  return {
    approvals: plan.approvalsRequired,
    runningTotal: Number(plan.runningTotal),
    passedDailyLimit: plan.passedDailyLimit === null ? undefined : Number(plan.passedDailyLimit),
    method: plan.method,
    heldUntil: plan.heldUntil?.toISOString() ?? null,
    left: Number(refundableOf(payment) - plan.amount),
  };
}

async function payoutFacts(
  desk: Desk,
  payout: Payout,
  { found, line, earlier }: { found: Customer; line: number; earlier: Earlier },
): Promise<RowFacts["payout"]> {
  const first = earlier.paidTo.get(payout.iban) ?? { line, customer: found };
  earlier.paidTo.set(payout.iban, first);
  const usedInLine = isSameCustomer(first.customer, found) ? undefined : first.line;
  return { maskedIban: maskIban(payout.iban), usedInLine, ...(await weighPayout(desk, found, payout)) };
}

async function previewRow(
  desk: Desk,
  row: RowReader<RefundField>,
  { candidates, names, earlier }: { candidates: Candidates; names: Names; earlier: Earlier },
): Promise<RefundResult> {
  const { line } = row.row;
  const source = [{ line, cells: row.cellsToKeep() }];
  let facts: RowFacts = { line, reference: quoted(row.raw("reference")) };
  try {
    const found = paymentOfRow(row, candidates, names);
    const { id: paymentId, partnerId, reference, sandbox, customerName: customer } = found;
    facts = { line, reference, paymentId, sandbox, customer };
    const { request, amount, currency } = requestOfRow(row, found, names);
    const named = request.items?.[0]?.reference;
    const item = found.items.find((one) => one.reference === named)?.id ?? named;
    const { key, sameAsLine } = keyOfRow(
      [paymentId, amount, currency, item, row.text("request_id")],
      line,
      earlier,
    );
    facts = { ...facts, amount, currency, sameAsLine };
    const work = { request, partnerId, key };
    const payout = payoutOfRow(row);
    // An erased payment's refunds have no IBAN left to compare.
    const compared = found.erasedAt ? undefined : payout;
    const refund = await findRequested(desk.db.read, desk.secrets, { ...work, payout: compared });
    if (refund) return { outcome: "known", facts: { ...facts, refund } };
    return {
      outcome: "ready",
      facts: {
        ...facts,
        plan: await planRow(desk, { found, work, payout, earlier }),
        payout: payout && (await payoutFacts(desk, payout, { found, line, earlier })),
      },
      sealedPayout: payout && seal(desk.secrets, JSON.stringify(payout)),
      work,
      source,
    };
  } catch (error) {
    return { outcome: "failed", facts: { ...facts, problem: problemOf(error) }, source };
  }
}

/** Says what each row of a bulk file would do after the rows above it. Changes nothing. */
export async function* previewRefunds(
  desk: Desk,
  {
    requester,
    table,
    partnerId,
    pace,
  }: { requester: Actor; table: Table<RefundField>; partnerId: string | null; pace: Pace },
): AsyncGenerator<RefundResult[], void> {
  const names = await readNames(desk.db.read);
  const earlier: Earlier = {
    requester,
    dailyUse: new Map(),
    reserved: new Map(),
    asked: new Map(),
    paidTo: new Map(),
  };
  for (const slice of slicesOf(table.rows, ROWS_PER_SLICE)) {
    const rows = slice.map((row) => new RowReader(table, row));
    const candidates = await readCandidates(desk.db.read, rows, { partnerId, names });
    const results: RefundResult[] = [];
    for (const row of rows) {
      results.push(await previewRow(desk, row, { candidates, names, earlier }));
      await pace();
    }
    yield results;
  }
}
