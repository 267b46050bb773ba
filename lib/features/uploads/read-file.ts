import { z } from "zod";
import { type FileProblem, problemOf } from "@/lib/base/spreadsheets/file-problem";
import { unlessDamaged } from "@/lib/base/text/stored-json";
import { type ApproverList, listApprovers } from "@/lib/core/approvals/approvers";
import { findInSlices } from "@/lib/db/find-in-slices";
import { type FileJob, type FileRow, RowOutcome } from "@/lib/db/models";
import { afterCursor, type Page, pagingShape, toPage, writeCursor } from "@/lib/db/page";
import {
  choicesOf,
  findFile,
  layoutOf,
  problemOfFile,
  resultOf,
  type StoredResult,
  tallyOf,
} from "@/lib/features/imports/file-job";
import type { DifferenceAction, RowFacts } from "@/lib/features/imports/file-row";
import { canUndo } from "@/lib/features/imports/payments/undo-import";
import type { Choices } from "@/lib/features/imports/table/choices";
import type { Layout } from "@/lib/features/imports/table/read-table";
import { type FileTotal, type Tally, totalsOf } from "@/lib/features/imports/tally";
import { countOpenDifferences } from "@/lib/features/reconciliation/count-open";
import {
  actionsFor,
  DIFFERENCES,
  isOpenDifference,
  unrecordedAmount,
} from "@/lib/features/reconciliation/difference-actions";
import { readStandings } from "@/lib/features/reconciliation/read-standings";
import type { Desk } from "@/lib/platform/context/desk";
import { toAppError } from "@/lib/platform/context/to-app-error";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { hasMixedRows, modeOfFile } from "./mode-of-file";
import { shapeOf } from "./shapes";

type Shown =
  | "id"
  | "kind"
  | "status"
  | "version"
  | "fileName"
  | "createdByName"
  | "createdAt"
  | "undoneAt"
  | "isDaily"
  | "periodFrom"
  | "periodTo";

export interface FileView extends Pick<FileJob, Shown>, Pick<Tally, "counts"> {
  isOwn: boolean;
  /** The partner or the provider account that the file is for. */
  subject: string | null;
  /** Of an import: the account of its rows that name none, and what its new and updated payments leave refundable. */
  account: string | null;
  refundable: { currency: string; amount: string }[];
  notes: NonNullable<Tally["notes"]>;
  /** Of a bulk file's preview: who could approve its most demanding row. */
  approvers: ApproverList | null;
  canUndo: boolean;
  retired: number;
  isFromCommandLine: boolean;
  sandbox: boolean;
  fields: { name: string; required: boolean }[];
  choices: Choices;
  layout: Layout | null;
  problem: FileProblem | null;
  totals: FileTotal[];
  openDifferences: number;
}

export async function readFile(
  { db }: Desk,
  { actor, fileId }: { actor: UserActor; fileId: string },
): Promise<FileView> {
  requirePermission(actor, "file.process");
  const job = await findFile(db.read, fileId);
  const { id, kind, status, version, fileName, createdByName, createdAt, periodFrom, periodTo } = job;
  const partner = job.partnerId ? await db.read.partner.findUnique({ where: { id: job.partnerId } }) : null;
  const accountId = job.providerAccountId ?? (kind === "payments" ? partner?.defaultAccountId : null);
  const account = accountId ? await db.read.providerAccount.findUnique({ where: { id: accountId } }) : null;
  const tally = tallyOf(job);
  const totals = Object.entries(tally.largestToApprove ?? {}).map(([currency, total]) => ({
    currency,
    runningTotal: BigInt(total),
  }));
  const wanted = tally.notes?.needsTwo ? 2 : tally.notes?.needsApproval ? 1 : 0;
  const sandbox = (await modeOfFile(db.read, job)) === "test";
  return {
    id,
    kind,
    status,
    version,
    fileName,
    createdByName,
    createdAt,
    periodFrom,
    periodTo,
    sandbox,
    undoneAt: job.undoneAt,
    isDaily: job.isDaily,
    account: (kind === "payments" && account?.name) || null,
    refundable: Object.entries(tally.refundable ?? {}).map(([currency, amount]) => ({ currency, amount })),
    notes: tally.notes ?? {},
    approvers:
      status === "preview"
        ? await listApprovers(db.read, { requestedById: job.createdById, freedById: null, totals }, wanted)
        : null,
    canUndo: canUndo(job) && Boolean(tally.counts.done ?? tally.notes?.waiting),
    retired: tally.undo?.retired ?? 0,
    isFromCommandLine: job.createdById === "" && !job.isDaily,
    counts: tally.counts,
    totals: totalsOf(tally, sandbox, tally.sandboxTotals && (await hasMixedRows(db.read, job))),
    openDifferences: await countOpenDifferences(db.read, id, tally),
    isOwn: job.createdById === actor.id,
    subject: (partner ?? account)?.name ?? null,
    fields: Object.entries(shapeOf(job).fields).map(([name, { required = false }]) => ({
      name,
      required,
    })),
    choices: choicesOf(job),
    layout: layoutOf(job),
    problem: problemOfFile(job),
  };
}

export const rowFilterSchema = z.object({
  fileId: z.uuid(),
  outcome: z.enum(RowOutcome).nullable(),
  /** Only the differences that are still open. */
  open: z.boolean().optional(),
  ...pagingShape,
});

export interface RowView extends RowFacts {
  position: number;
  outcome: RowOutcome;
  actions: DifferenceAction[];
  /** What "record_outside" would enter. */
  unrecorded: number;
  awaitsSecondPerson: boolean;
  isOpen: boolean;
  /** Known only of an import that was undone. */
  isRetired: boolean;
}

/** A damaged row is logged, and shown as a fault of ours among the others. */
function readRow(desk: Desk, row: FileRow): StoredResult & { isDamaged?: true } {
  const { position, outcome } = row;
  return unlessDamaged(
    () => resultOf(row),
    (error) => ({
      position,
      outcome,
      isDamaged: true,
      facts: { line: null, reference: "", problem: problemOf(toAppError(desk, error)) },
    }),
  );
}

type RowFilter = z.output<typeof rowFilterSchema>;

/** One row more than a page holds. With `open`, they are differences, open or not. */
async function readRows(desk: Desk, job: FileJob, filter: RowFilter): Promise<RowView[]> {
  const { db } = desk;
  const after = afterCursor(filter.cursor, { field: "position", rowField: "position", direction: "asc" });
  const stored = await db.read.fileRow.findMany({
    where: {
      jobId: job.id,
      outcome: filter.outcome ?? (filter.open ? { in: DIFFERENCES } : undefined),
      ...after,
    },
    orderBy: { position: "asc" },
    take: filter.limit + 1,
  });
  const rows = stored.map((row) => readRow(desk, row));
  const standings = await readStandings(db.read, rows);
  // A row keeps the sandbox mark that its payment had when the file was read, which may have been wrong.
  const paymentIds = rows.flatMap(({ facts }) =>
    (job.undoneAt ?? facts.sandbox) ? (facts.paymentId ?? []) : [],
  );
  const payments = await findInSlices(paymentIds, (ids) =>
    db.read.payment.findMany({
      where: { id: { in: ids } },
      select: { id: true, retiredAt: true, sandbox: true },
    }),
  );
  return rows.map((row): RowView => {
    const { position, outcome, facts } = row;
    const standing = standings.get(facts.refund?.id ?? "");
    const payment = payments.find(({ id }) => id === facts.paymentId);
    return {
      ...facts,
      sandbox: facts.sandbox && (payment?.sandbox ?? true),
      position,
      outcome,
      refund: facts.refund && { ...facts.refund, status: standing?.status ?? facts.refund.status },
      actions: job.status === "done" && !row.isDamaged ? actionsFor(row, standing) : [],
      unrecorded: unrecordedAmount(row, standing),
      isRetired: Boolean(job.undoneAt && payment?.retiredAt),
      awaitsSecondPerson: standing?.hasProposal ?? false,
      isOpen: isOpenDifference(row, standing),
    };
  });
}

/** A file's rows, each with its refund as it is now. */
export async function listFileRows(
  desk: Desk,
  { actor, filter }: { actor: UserActor; filter: RowFilter },
): Promise<Page<RowView>> {
  requirePermission(actor, "file.process");
  const job = await findFile(desk.db.read, filter.fileId);
  const cursorOf = ({ position }: RowView): string => writeCursor(position, position);
  const views: RowView[] = [];
  let { cursor } = filter;
  do {
    const rows = await readRows(desk, job, { ...filter, cursor });
    views.push(...rows.filter(({ isOpen }) => isOpen || !filter.open));
    const last = rows[filter.limit];
    cursor = last && cursorOf(last);
  } while (cursor && views.length <= filter.limit);
  return toPage(views, filter.limit, cursorOf);
}
