import { z } from "zod";
import { deliveryFilterSchema, listDeliveries } from "@/lib/features/webhooks/list-deliveries";
import { listEndpoints } from "@/lib/features/webhooks/list-endpoints";
import { readDelivery } from "@/lib/features/webhooks/read-delivery";
import { defineQuery } from "./define-query";

export const webhooks = {
  endpoints: defineQuery({
    permission: "partner.manage",
    input: z.object({ partnerId: z.uuid() }),
    isShared: true,
    run: (desk, { actor, input }) => listEndpoints(desk, { actor, ...input }),
  }),
  deliveries: defineQuery({
    permission: "partner.manage",
    input: deliveryFilterSchema,
    isShared: true,
    run: (desk, { actor, input }) => listDeliveries(desk, { actor, ...input }),
  }),
  delivery: defineQuery({
    permission: "partner.manage",
    input: z.object({ deliveryId: z.string() }),
    isShared: true,
    run: (desk, { actor, input }) => readDelivery(desk, { actor, ...input }),
  }),
};
