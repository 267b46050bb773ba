import { z } from "zod";
import type { Row } from "@/lib/base/spreadsheets/cell";
import { fileProblemSchema } from "@/lib/base/spreadsheets/file-problem";
import { RefundMethod, RefundStatus, type RowOutcome } from "@/lib/db/models";

const differenceActionSchema = z.enum([
  "record_outside",
  "settle_paid",
  "settle_not_paid",
  "correct",
  "record_chargeback",
  "dismiss",
]);

export type DifferenceAction = z.output<typeof differenceActionSchema>;

const refundOfRowSchema = z.object({
  id: z.string(),
  number: z.string(),
  status: z.enum(RefundStatus),
  amount: z.number(),
  currency: z.string(),
});

export type RefundOfRow = z.output<typeof refundOfRowSchema>;

const cautionSchema = z.union([
  z.object({ kind: z.enum(["set_aside", "same_id"]), line: z.number() }),
  z.object({ kind: z.enum(["other_request", "second_line"]), number: z.string() }),
  z.object({ kind: z.enum(["begun_earlier", "by_amount", "impossible_date", "several", "over_limit"]) }),
]);

/** What speaks against taking a row of a reconciliation at its word. */
export type Caution = z.output<typeof cautionSchema>;

const saleChangeSchema = z.enum(["captured", "failed", "completed", "corrected", "proposed", "retired"]);

/** What a later file does to the record of a sale. */
export type SaleChange = z.output<typeof saleChangeSchema>;

export const rowFactsSchema = z.object({
  /** Null for a refund that a statement lacks, and for a fetched line. */
  line: z.number().nullable(),
  reference: z.string(),
  amount: z.number().optional(),
  currency: z.string().optional(),
  at: z.string().optional(),
  paymentId: z.string().optional(),
  sandbox: z.boolean().optional(),
  customer: z.string().nullable().optional(),
  itemCount: z.number().optional(),
  unpaid: z.enum(["pending", "failed"]).optional(),
  /** Of a payment that a file adds or updates: its account, and what is left of it afterwards. */
  account: z.string().optional(),
  refundable: z.number().optional(),
  missingId: z.enum(["payment", "item"]).optional(),
  /** The reference of the payment that it seems to repeat. */
  duplicateOf: z.string().optional(),
  /** The provider's id of the fetched sale that it joins. */
  joins: z.string().optional(),
  /** What the file adds to its books, and what a person is asked about. */
  refunded: z.number().optional(),
  chargedBack: z.number().optional(),
  overpaid: z.number().optional(),
  asked: z.number().optional(),
  change: saleChangeSchema.optional(),
  /** In which the file and a recorded payment disagree, or did until `ctx`. */
  differs: z.array(z.string()).optional(),
  changed: z.array(z.string()).optional(),
  /** The recorded amount, where the file has another. */
  recordedAmount: z.number().optional(),
  toRemember: z.literal(true).optional(),
  problem: fileProblemSchema.optional(),
  refund: refundOfRowSchema.optional(),
  /** The further refunds that a bank's line names. */
  otherRefundIds: z.array(z.string()).optional(),
  plan: z
    .object({
      approvals: z.number(),
      runningTotal: z.number().optional(),
      passedDailyLimit: z.number().optional(),
      method: z.enum(RefundMethod),
      heldUntil: z.string().nullable(),
      left: z.number(),
    })
    .optional(),
  payout: z
    .object({
      otherHolder: z.boolean(),
      usedFor: z.array(z.string()),
      maskedIban: z.string(),
      usedInLine: z.number().optional(),
    })
    .optional(),
  /** An earlier row of the file that asks for the same. */
  sameAsLine: z.number().optional(),
  /** The provider's id of a refund in its statement. */
  providerRefundId: z.string().optional(),
  skipped: z
    .enum([
      "other_period",
      "not_a_refund",
      "not_paid",
      "pending",
      "not_a_sale",
      "other_try",
      "sale_unknown",
      "retired",
    ])
    .optional(),
  /** The type of a row that is not a sale, as written. */
  kind: z.string().optional(),
  /** Of a statement's line: its name in every upload, and whether it is a chargeback or a known overpayment. */
  key: z.string().optional(),
  isChargeback: z.literal(true).optional(),
  isExcess: z.literal(true).optional(),
  /** Of a bank's line: money came in, or saving the statement recorded its refund as paid. */
  isReturn: z.literal(true).optional(),
  recordedPaid: z.literal(true).optional(),
  /** Of a fetched line: its payment has an open case about it, or two people have found it to be a mistake. */
  inCase: z.enum(["open", "mistake"]).optional(),
  /** Matched together with the payment's other lines. */
  bySum: z.literal(true).optional(),
  caution: cautionSchema.optional(),
  resolution: z
    .object({ action: differenceActionSchema, note: z.string(), by: z.string(), at: z.string() })
    .optional(),
});

/** What people are shown of a row. Amounts are in minor units. */
export type RowFacts = z.output<typeof rowFactsSchema>;

export interface RowResult<Work = unknown> {
  outcome: RowOutcome;
  facts: RowFacts;
  /** What a confirmation carries out. */
  work?: Work;
  sealedPayout?: string;
  /** The rows of the file, to hand back if they fail. */
  source?: Row[];
}
