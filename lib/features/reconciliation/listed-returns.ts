import { z } from "zod";
import { readStored } from "@/lib/base/text/stored-json";
import type { ListedReturn } from "@/lib/db/models";

const listedSchema = z.object({
  type: z.enum(["refund", "cancel", "chargeback", "unreadable"]),
  providerRefundId: z.string().optional(),
  amount: z.number().optional(),
  currency: z.string().optional(),
  at: z.string().optional(),
  unsure: z.boolean().optional(),
});

/** What is kept of a fetched return. It holds nothing about the customer. */
export type Listed = z.output<typeof listedSchema>;

export const listedOf = ({ data }: Pick<ListedReturn, "data">): Listed =>
  readStored("ListedReturn.data", listedSchema, data);
