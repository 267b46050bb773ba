import type { Reader } from "@/lib/db/database";
import type { WebhookEndpoint } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { findPartner } from "@/lib/platform/context/find-partner";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { findMissed } from "./find-missed";
import { MAX_RESENT_AT_ONCE } from "./limits";

export interface EndpointRow extends Pick<WebhookEndpoint, "id" | "url" | "description" | "format"> {
  /** "failing" while its newest delivery that was tried has not arrived. */
  state: "enabled" | "failing" | "disabled";
  /** Events that need a resend, counted up to one more than a resend takes. */
  missed: number;
}

/** Enough to look past the deliveries that are still on their first try. */
const RECENT_DELIVERIES = 100;

async function isFailing(reader: Reader, lane: string): Promise<boolean> {
  const recent = await reader.webhookDelivery.findMany({
    where: { lane },
    select: { status: true, tries: true },
    orderBy: { seq: "desc" },
    take: RECENT_DELIVERIES,
  });
  const tried = recent.find(({ tries }) => tries > 0);
  return tried ? tried.status !== "delivered" : false;
}

export async function listEndpoints(
  { db: { read } }: Desk,
  { actor, partnerId }: { actor: Actor; partnerId: string },
): Promise<EndpointRow[]> {
  requirePermission(actor, "partner.manage");
  await findPartner(read, actor, partnerId);
  const endpoints = await read.webhookEndpoint.findMany({
    where: { partnerId, removedAt: null },
    orderBy: { id: "asc" },
  });
  return Promise.all(
    endpoints.map(async ({ id, url, description, format, disabledAt }): Promise<EndpointRow> => {
      const state = disabledAt ? "disabled" : (await isFailing(read, id)) ? "failing" : "enabled";
      const { length: missed } = await findMissed(read, id, MAX_RESENT_AT_ONCE + 1);
      return { id, url, description, format, state, missed };
    }),
  );
}
