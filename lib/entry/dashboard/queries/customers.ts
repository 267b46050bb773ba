import { z } from "zod";
import { readCustomerSettings } from "@/lib/features/customers/customer-settings";
import { readCustomerContact } from "@/lib/features/customers/read-customer-contact";
import { defineQuery } from "./define-query";

export const customers = {
  contact: defineQuery({
    permission: "read",
    input: z.object({ refundId: z.string() }),
    record: ({ refundId }) => ["refund", refundId],
    run: (desk, { actor, input }) => readCustomerContact(desk, { actor, ...input }),
  }),
  settings: defineQuery({
    permission: "partner.manage",
    input: z.object({ partnerId: z.uuid().optional() }),
    isShared: true,
    run: (desk, { actor, input }) => readCustomerSettings(desk, { actor, ...input }),
  }),
};
