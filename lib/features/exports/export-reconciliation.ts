import { AppError } from "@/lib/base/errors/app-error";
import type { FileFormat, OutgoingTable } from "@/lib/base/spreadsheets/table-file";
import { fileProblemDescriber, headerOf } from "@/lib/features/i18n/describe-file-problem";
import type { Language } from "@/lib/features/i18n/describe-problem";
import { findFile } from "@/lib/features/imports/file-job";
import { isDifference } from "@/lib/features/reconciliation/difference-actions";
import { listFileRows, type RowView } from "@/lib/features/uploads/read-file";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { allPages, amountCell, type Columns, countCell, tableOf, timeCellsIn } from "./export-table";

type ReconciliationColumn =
  | ("file_row" | "reference" | "refund_id" | "refunded_at" | "provider_amount" | "currency")
  | ("number" | "status" | "our_amount" | "our_currency" | "outcome" | "details")
  | ("difference_state" | "resolution" | "resolved_by" | "resolved_at" | "note");

function columnsIn(language: Language): Columns<ReconciliationColumn, RowView> {
  const { files, common } = language.messages;
  const [time, describe] = [timeCellsIn(language.timeZone), fileProblemDescriber(language)];
  const outcomes: Partial<Record<string, unknown>> = files.outcome;
  function stateOf(row: RowView): string | undefined {
    if (!isDifference(row.outcome)) return undefined;
    if (row.awaitsSecondPerson) return files.rows.awaiting;
    return row.isOpen ? files.rows.isOpen : files.rows.isClosed;
  }
  return {
    file_row: ({ line }) => (line === null ? "" : countCell(line)),
    reference: ({ reference }) => reference,
    refund_id: ({ providerRefundId }) => providerRefundId,
    refunded_at: ({ at }) => time(at ? new Date(at) : null),
    provider_amount: ({ amount, currency }) => currency && amountCell(amount ?? null, currency),
    currency: ({ currency }) => currency,
    number: ({ refund }) => refund?.number,
    status: ({ refund }) => refund && common.refundStatus[refund.status],
    our_amount: ({ refund }) => refund && amountCell(refund.amount, refund.currency),
    our_currency: ({ refund }) => refund?.currency,
    outcome: ({ outcome }) => String(outcomes[outcome]),
    details: (row) =>
      [
        row.problem && describe(row.problem),
        row.skipped && files.rows.skipped[row.skipped].replace("{kind}", () => row.kind ?? ""),
        row.isChargeback && files.rows.chargeback,
        row.isExcess && files.rows.excess,
        row.bySum && files.rows.bySum,
        row.inCase === "open" && files.daily.held,
        row.resolution && row.actions.includes(row.resolution.action) && files.rows.notConfirmed,
      ]
        .filter(Boolean)
        .join(" · "),
    difference_state: stateOf,
    resolution: ({ resolution, inCase }) =>
      inCase === "mistake" ? files.daily.mistake : resolution && files.difference[resolution.action].done,
    resolved_by: ({ resolution }) => resolution?.by,
    resolved_at: ({ resolution }) => resolution && time(new Date(resolution.at)),
    note: ({ resolution }) => resolution?.note,
  };
}

interface Export {
  actor: UserActor;
  fileId: string;
  /** Only the differences that are still open. */
  open: boolean;
  format: FileFormat;
  language: Language;
}

/** The rows of a statement's or a day's reconciliation, with what was done about each difference. */
export async function exportReconciliation(
  desk: Desk,
  { actor, fileId, open, format, language }: Export,
): Promise<OutgoingTable & { fileName: string }> {
  requirePermission(actor, "file.process");
  const { kind, status, fileName } = await findFile(desk.db.read, fileId);
  if (kind !== "statement" || (status !== "preview" && status !== "done"))
    throw new AppError("not_found", "This file is no reconciliation, or has not been compared yet.");
  const data = { list: "reconciliation", format, filter: `fileId=${fileId}&open=${open}` } as const;
  await runWrite(desk, actor, ({ tx, now }) =>
    Promise.resolve(recordAudit(tx, { type: "file.exported", data, actor, at: now })),
  );
  const { names, slices } = tableOf(
    columnsIn(language),
    allPages((paging) => listFileRows(desk, { actor, filter: { fileId, outcome: null, open, ...paging } })),
  );
  return { fileName, headers: names.map((name) => headerOf(name, language)), slices };
}
