import { formatMoney } from "@/lib/base/money/format-money";
import { sum } from "@/lib/base/money/spread";
import { formatRate } from "@/lib/base/money/tax-rate";
import type { Cell } from "@/lib/base/spreadsheets/cell";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { amountWithoutRate, taxByRate, type TaxPart } from "@/lib/core/refunds/tax-by-rate";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Reason, RefundMethod, RefundRecord, RefundSource, RefundStatus } from "@/lib/db/models";
import { listRefunds, type RefundFilter } from "@/lib/features/refund-views/list-refunds";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { readExportSetting } from "./export-setting";
import { allPages, amountCell, type Columns, type NamedTable, tableOf } from "./export-table";

export type RefundColumn =
  | (
      | "number"
      | "status"
      | "amount"
      | "currency"
      | "reference"
      | "order_id"
      | "customer_name"
      | "reason"
      | "note"
    )
  | (
      | "method"
      | "source"
      | "requested_by"
      | "requested_at"
      | "approved_at"
      | "settled_at"
      | "due_at"
      | "commission"
    )
  | ("partner" | "environment" | "provider_account" | "refund_id" | "bank_reference" | "result" | "id")
  | ("requested_by_email" | "api_key" | "api_key_made_by" | "approved_by" | "masked_iban")
  | ("net_amount" | "tax" | "amount_without_tax_rate" | "tax_by_rate");

type Line = RefundRecord & { approverIds: string[] };

export interface RefundWords {
  refundStatus: Record<RefundStatus, string>;
  method: Record<RefundMethod, string>;
  source: Record<RefundSource, string>;
  sandbox: string;
  live: string;
  locale: string;
  reasonLabel(reason: Reason): string;
}

async function withApprovers(reader: Reader, refunds: RefundRecord[]): Promise<Line[]> {
  const approved = refunds.filter(({ approvalsGiven }) => approvalsGiven > 0).map(({ id }) => id);
  const approvals = await findInSlices(approved, (ids) =>
    reader.approval.findMany({ where: { refundId: { in: ids }, decision: "approved" } }),
  );
  approvals.sort((a, b) => a.createdAt.getTime() - b.createdAt.getTime());
  return refunds.map((refund) => ({
    ...refund,
    approverIds: approvals
      .filter(
        ({ refundId, payoutVersion }) => refundId === refund.id && payoutVersion === refund.payoutVersion,
      )
      .map(({ userId }) => userId),
  }));
}

/** Empty, and not zero, for a refund of which no rate is known. */
function taxCell(read: (parts: TaxPart[]) => bigint): (refund: Line) => Cell {
  return ({ lines, currency }) => {
    const parts = taxByRate(lines);
    return amountCell(parts.length > 0 ? read(parts) : null, currency);
  };
}

/** The refunds that a filter matches. */
export async function exportRefunds(
  desk: Desk,
  { actor, filter, words }: { actor: Actor; filter: RefundFilter; words: RefundWords },
): Promise<NamedTable<RefundColumn>> {
  const { time, nameOf, emailOf } = await readExportSetting(desk.db.read);
  const reasons = new Map(
    (await desk.db.read.reason.findMany()).map((reason) => [reason.code, words.reasonLabel(reason)]),
  );
  const keys = await desk.db.read.credential.findMany({ select: { apiKey: true, createdById: true } });
  const makers = new Map(keys.map(({ apiKey, createdById }) => [apiKey, createdById]));
  const columns: Columns<RefundColumn, Line> = {
    number: refundNumber,
    status: ({ status }) => words.refundStatus[status],
    amount: ({ amount, currency }) => amountCell(amount, currency),
    currency: ({ currency }) => currency,
    reference: ({ payment }) => payment.reference,
    order_id: ({ payment }) => payment.orderId,
    customer_name: ({ payment }) => payment.customerName,
    reason: ({ reason }) => reason && (reasons.get(reason) ?? reason),
    note: ({ note }) => note,
    method: ({ method }) => words.method[method],
    source: ({ source }) => words.source[source],
    requested_by: ({ requestedById }) => nameOf(requestedById),
    requested_at: ({ createdAt }) => time(createdAt),
    approved_at: ({ approvedAt }) => time(approvedAt),
    settled_at: ({ settledAt }) => time(settledAt),
    due_at: ({ dueAt }) => time(dueAt),
    commission: ({ commission, currency }) => amountCell(commission, currency),
    partner: ({ partnerId }) => nameOf(partnerId),
    environment: ({ sandbox }) => (sandbox ? words.sandbox : words.live),
    provider_account: ({ providerAccountId }) => nameOf(providerAccountId),
    refund_id: ({ providerRefundId }) => providerRefundId,
    bank_reference: ({ bankReference }) => bankReference,
    result: ({ resultCode, resultMessage }) => [resultCode, resultMessage].filter(Boolean).join(": "),
    id: ({ id }) => id,
    requested_by_email: ({ requestedById }) => emailOf(requestedById),
    api_key: ({ apiKey }) => apiKey,
    api_key_made_by: ({ apiKey }) => emailOf(makers.get(apiKey ?? "") ?? null),
    approved_by: ({ approverIds }) => approverIds.map(emailOf).join(", "),
    masked_iban: ({ maskedIban }) => maskedIban,
    net_amount: taxCell((parts) => sum(parts.map(({ net }) => net))),
    tax: taxCell((parts) => sum(parts.map(({ tax }) => tax))),
    amount_without_tax_rate: ({ amount, lines, currency }) =>
      amountCell(amountWithoutRate(amount, taxByRate(lines)), currency),
    tax_by_rate: ({ lines, currency }) =>
      taxByRate(lines)
        .map(
          ({ taxRate, tax }) =>
            `${formatRate(taxRate, words.locale)}: ${formatMoney(tax, currency, words.locale)}`,
        )
        .join("; "),
  };
  return tableOf(
    columns,
    allPages(async (paging) => {
      const page = await listRefunds(desk, { actor, filter: { ...filter, ...paging } });
      return { ...page, data: await withApprovers(desk.db.read, page.data) };
    }),
  );
}
