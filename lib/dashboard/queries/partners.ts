import { z } from "zod";
import { defineQuery } from "@/lib/dashboard/define-query";
import { listAccountChoices } from "@/lib/partners/list-account-choices";
import { listPartners } from "@/lib/partners/list-partners";
import { partnerNameSchema } from "@/lib/partners/partner-name";
import { readPartner } from "@/lib/partners/read-partner";

export const partners = {
  list: defineQuery({
    permission: "partner.manage",
    input: z.object({ cursor: partnerNameSchema.nullable() }),
    run: (desk, { actor, input }) => listPartners(desk, { actor, ...input }),
  }),
  one: defineQuery({
    permission: "partner.manage",
    input: z.object({ partnerId: z.uuid() }),
    run: (desk, { actor, input }) => readPartner(desk, { actor, ...input }),
  }),
  accountChoices: defineQuery({
    permission: "partner.manage",
    input: z.object({}),
    run: (desk, { actor }) => listAccountChoices(desk, { actor }),
  }),
};
