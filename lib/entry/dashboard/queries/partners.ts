import { z } from "zod";
import { listAccountChoices } from "@/lib/features/partners/list-account-choices";
import { listPartners } from "@/lib/features/partners/list-partners";
import { partnerNameSchema } from "@/lib/features/partners/partner-name";
import { readPartner } from "@/lib/features/partners/read-partner";
import { defineQuery } from "./define-query";

export const partners = {
  list: defineQuery({
    permission: "partner.manage",
    input: z.object({ cursor: partnerNameSchema.nullable() }),
    isShared: true,
    run: (desk, { actor, input }) => listPartners(desk, { actor, ...input }),
  }),
  one: defineQuery({
    permission: "partner.manage",
    input: z.object({ partnerId: z.uuid() }),
    isShared: true,
    run: (desk, { actor, input }) => readPartner(desk, { actor, ...input }),
  }),
  accountChoices: defineQuery({
    permission: "partner.manage",
    input: z.object({}),
    isShared: true,
    run: (desk, { actor }) => listAccountChoices(desk, { actor }),
  }),
};
