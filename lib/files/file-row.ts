import type { RefundMethod, RefundStatus, RowOutcome } from "@/lib/db/models";
import type { MissingId } from "@/lib/payments/provider-ids";
import type { FileProblem } from "./file-problem";
import type { Row } from "./table/cell";

export type DifferenceAction =
  "record_outside" | "settle_paid" | "settle_not_paid" | "correct" | "record_chargeback" | "dismiss";

export interface RefundOfRow {
  id: string;
  number: string;
  status: RefundStatus;
  amount: number;
  currency: string;
}

/** What speaks against taking a row of a reconciliation at its word. */
export type Caution =
  | { kind: "set_aside" | "same_id"; line: number }
  | { kind: "other_request"; number: string }
  | { kind: "begun_earlier" | "by_amount" };

/** What a later file does to the record of a sale. */
export type SaleChange = "captured" | "failed" | "completed" | "corrected" | "proposed" | "retired";

/** What people are shown of a row. Amounts are in minor units. */
export interface RowFacts {
  /** Null for a refund that a statement lacks. */
  line: number | null;
  reference: string;
  amount?: number;
  currency?: string;
  at?: string;
  paymentId?: string;
  sandbox?: boolean;
  customer?: string | null;
  itemCount?: number;
  unpaid?: "pending" | "failed";
  /** Of a payment that a file adds or updates: its account, and what is left of it afterwards. */
  account?: string;
  refundable?: number;
  missingId?: MissingId;
  /** The reference of the payment that it seems to repeat. */
  duplicateOf?: string;
  /** What the file adds to its books, and what a person is asked about. */
  refunded?: number;
  chargedBack?: number;
  overpaid?: number;
  asked?: number;
  change?: SaleChange;
  /** In which the file and a recorded payment disagree, or did until `change`. */
  differs?: string[];
  changed?: string[];
  /** The recorded amount, where the file has another. */
  recordedAmount?: number;
  toRemember?: true;
  problem?: FileProblem;
  refund?: RefundOfRow;
  plan?: { approvals: number; method: RefundMethod; heldUntil: string | null; left: number };
  /** An earlier row of the file that asks for the same. */
  sameAsLine?: number;
  /** The provider's id of a refund in its statement. */
  providerRefundId?: string;
  skipped?:
    | "other_period"
    | "not_a_refund"
    | "not_paid"
    | "pending"
    | "not_a_sale"
    | "other_try"
    | "sale_unknown"
    | "retired";
  /** The type of a row that is not a sale, as written. */
  kind?: string;
  /** Of a statement's line: its name in every upload, and whether it is a chargeback or a known overpayment. */
  key?: string;
  isChargeback?: true;
  isExcess?: true;
  /** Matched together with the payment's other lines. */
  bySum?: true;
  caution?: Caution;
  resolution?: { action: DifferenceAction; note: string; by: string; at: string };
}

export interface RowResult<Work = unknown> {
  outcome: RowOutcome;
  facts: RowFacts;
  /** What a confirmation carries out. */
  work?: Work;
  /** The rows of the file, to hand back if they fail. */
  source?: Row[];
}
