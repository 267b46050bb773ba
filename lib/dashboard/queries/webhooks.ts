import { z } from "zod";
import { defineQuery } from "@/lib/dashboard/define-query";
import { deliveryFilterSchema, listDeliveries } from "@/lib/webhooks/list-deliveries";
import { listEndpoints } from "@/lib/webhooks/list-endpoints";
import { readDelivery } from "@/lib/webhooks/read-delivery";

export const webhooks = {
  endpoints: defineQuery({
    permission: "partner.manage",
    input: z.object({ partnerId: z.uuid() }),
    run: (desk, { actor, input }) => listEndpoints(desk, { actor, ...input }),
  }),
  deliveries: defineQuery({
    permission: "partner.manage",
    input: deliveryFilterSchema,
    run: (desk, { actor, input }) => listDeliveries(desk, { actor, ...input }),
  }),
  delivery: defineQuery({
    permission: "partner.manage",
    input: z.object({ deliveryId: z.string() }),
    run: (desk, { actor, input }) => readDelivery(desk, { actor, ...input }),
  }),
};
