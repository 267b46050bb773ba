"use server";

import { z } from "zod";
import { defineAction } from "@/lib/entry/dashboard/define-action";
import { addEndpoint } from "@/lib/features/webhooks/add-endpoint";
import { changeEndpoint } from "@/lib/features/webhooks/change-endpoint";
import { endpointFormatSchema } from "@/lib/features/webhooks/endpoint-input";
import { removeEndpoint } from "@/lib/features/webhooks/remove-endpoint";
import { resendDelivery } from "@/lib/features/webhooks/resend-delivery";
import { resendUndelivered } from "@/lib/features/webhooks/resend-undelivered";
import { rotateEndpointSecret } from "@/lib/features/webhooks/rotate-endpoint-secret";
import { sendTestEvent } from "@/lib/features/webhooks/send-test-event";
import { switchEndpoint } from "@/lib/features/webhooks/switch-endpoint";

const ofEndpoint = z.object({ endpointId: z.uuid() });
const fields = { url: z.string(), description: z.string().nullable() };

export const addEndpointAction = defineAction({
  permission: "partner.manage",
  input: z.object({ partnerId: z.uuid(), format: endpointFormatSchema, ...fields }),
  run: (desk, { actor, input }) => addEndpoint(desk, { actor, ...input }),
});

export const changeEndpointAction = defineAction({
  permission: "partner.manage",
  input: ofEndpoint.extend(fields),
  run: (desk, { actor, input }) => changeEndpoint(desk, { actor, ...input }),
});

export const switchEndpointAction = defineAction({
  permission: "partner.manage",
  input: ofEndpoint.extend({ enabled: z.boolean() }),
  run: (desk, { actor, input }) => switchEndpoint(desk, { actor, ...input }),
});

export const removeEndpointAction = defineAction({
  permission: "partner.manage",
  input: ofEndpoint,
  run: (desk, { actor, input }) => removeEndpoint(desk, { actor, ...input }),
});

export const rotateEndpointSecretAction = defineAction({
  permission: "partner.manage",
  input: ofEndpoint,
  run: (desk, { actor, input }) => rotateEndpointSecret(desk, { actor, ...input }),
});

export const sendTestEventAction = defineAction({
  permission: "partner.manage",
  input: ofEndpoint,
  run: (desk, { actor, input }) => sendTestEvent(desk, { actor, ...input }),
});

export const resendUndeliveredAction = defineAction({
  permission: "partner.manage",
  input: ofEndpoint,
  run: (desk, { actor, input }) => resendUndelivered(desk, { actor, ...input }),
});

export const resendDeliveryAction = defineAction({
  permission: "partner.manage",
  input: z.object({ deliveryId: z.uuid() }),
  run: (desk, { actor, input }) => resendDelivery(desk, { actor, ...input }),
});
