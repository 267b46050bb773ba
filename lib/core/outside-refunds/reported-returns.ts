import { z } from "zod";
import { readStored } from "@/lib/base/text/stored-json";
import type { PaymentCase } from "@/lib/db/models";

/** The source of the amounts that say how much of a payment is refunded in all. */
export const TOTAL = "total";
/** The same for totals that nobody vouches for, such as that of a cancelled order. */
export const UNSURE_TOTAL = "unsure total";

/** The source of the rows that are read from a provider. */
export const FETCHED = "provider";

const refundSchema = z.object({
  /** In minor units. */
  amount: z.int(),
  /** The references of the items that it is for, ours or the provider's. */
  items: z.array(z.string()).optional(),
  /** The file does not say for certain that the money has left, so a person is asked. */
  unsure: z.boolean().optional(),
});

export const ledgerLineSchema = refundSchema.extend({
  /** A cancel without an amount has the amount 0, and returns everything. */
  type: z.enum(["refund", "cancel", "chargeback"]),
  /** The same for this line in every file of its source. */
  key: z.string(),
  at: z.iso.datetime().optional(),
  /** The provider's id of the refund or chargeback. */
  id: z.string().optional(),
});

export type LedgerLine = z.output<typeof ledgerLineSchema>;

/** What a file or a provider says has gone back to the customer of one payment. */
export interface ReportedReturns {
  source: string;
  lines?: LedgerLine[];
  /** All that was refunded, and charged back, up to the file's date. */
  refunded?: z.output<typeof refundSchema>;
  chargedBack?: number;
}

/** Names a line by its id, or else by its minute and amount. A spreadsheet drops the seconds when it saves a file. */
export function keyOfLine({ id, at, amount }: Pick<LedgerLine, "id" | "at" | "amount">): string {
  return `${id ?? at?.slice(0, 16) ?? ""} ${amount}`;
}

/** What a case of the kind "reported_refund" remembers. */
const questionSchema = z.object({
  source: z.string(),
  key: z.string(),
  fileName: z.string(),
  at: z.iso.datetime().optional(),
  id: z.string().optional(),
  items: z.array(z.string()).optional(),
  /** The ids of the refunds that it may be. So may any that is newer than `lastNumber`. */
  candidates: z.array(z.string()),
  lastNumber: z.int(),
});

export type Question = z.output<typeof questionSchema>;

export function questionOf({ data }: PaymentCase): Question {
  return readStored("PaymentCase.data", questionSchema, data);
}
