import { z } from "zod";
import { readStored } from "@/lib/base/text/stored-json";
import type { ListedReturn, Payment } from "@/lib/db/models";

const listedSchema = z.object({
  type: z.enum(["refund", "cancel", "chargeback"]),
  providerRefundId: z.string().optional(),
  amount: z.number().optional(),
  currency: z.string().optional(),
  at: z.string().optional(),
});

/** What is kept of a fetched return. It holds nothing about the customer. */
export type Listed = z.output<typeof listedSchema>;

export const listedOf = ({ data }: Pick<ListedReturn, "data">): Listed =>
  readStored("ListedReturn.data", listedSchema, data);

/** Every id under which its provider may list a payment. */
export function saleIdsOf({ providerReference, fetchedAs, providerSaleId }: Payment): string[] {
  return [...new Set([providerReference, fetchedAs, providerSaleId])].filter((id) => id !== null);
}
