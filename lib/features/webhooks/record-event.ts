import { z } from "zod";
import { newId } from "@/lib/base/text/new-id";
import { readStored } from "@/lib/base/text/stored-json";
import { refundJson } from "@/lib/core/refunds/refund-json";
import { OPEN_STATUSES } from "@/lib/core/refunds/refund-states";
import type { Journal } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { RefundEvent, RefundRecord } from "@/lib/db/models";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { callbackTo, deliveryTo, type NewDelivery, WEBHOOK_JOB } from "./new-delivery";

interface Entry {
  event: Omit<RefundEvent, "seq">;
  /** Providers' formats tell only of final statuses. */
  isFinal: boolean;
  callbackUrl: string | null;
  /** Filled in as the entry is saved. */
  deliveries: NewDelivery[];
}

/**
 * A journal, so that `seq` follows commit order and a partner that pages by it misses nothing, and so that
 * finding the endpoints costs one query for a whole commit.
 */
const eventJournal: Journal<Entry> = {
  name: "refund events",
  async save(models, entries) {
    await models.refundEvent.createMany({ data: entries.map(({ event }) => event) });
    const endpoints = await findInSlices([...new Set(entries.map(({ event }) => event.partnerId))], (ids) =>
      models.webhookEndpoint.findMany({
        where: { partnerId: { in: ids }, removedAt: null },
        select: { id: true, partnerId: true, format: true, disabledAt: true },
      }),
    );
    for (const entry of entries) {
      const { id: eventId, partnerId, refundId, type, createdAt } = entry.event;
      const subject = { eventId, partnerId, refundId, type, createdAt };
      entry.deliveries = endpoints
        .filter((endpoint) => endpoint.partnerId === partnerId)
        .filter((endpoint) => entry.isFinal || endpoint.format === "standard")
        .map((endpoint) => deliveryTo(endpoint, subject));
      if (entry.callbackUrl) entry.deliveries.push(callbackTo(entry.callbackUrl, subject));
    }
    const data = entries.flatMap(({ deliveries }) => deliveries);
    if (data.length > 0) await models.webhookDelivery.createMany({ data });
  },
};

const callbackSchema = z.object({ callbackUrl: z.string() });

function callbackUrlOf({ protocol, protocolData }: RefundRecord): string | null {
  if (protocol !== "paynet" || !protocolData) return null;
  return (
    callbackSchema.safeParse(readStored("Refund.protocolData", z.unknown(), protocolData)).data
      ?.callbackUrl ?? null
  );
}

/** Tells the partner of a refund's new status. The event and its deliveries commit with the change. */
export function recordRefundEvent({ desk, tx, now }: WriteContext, refund: RefundRecord): void {
  const isFinal = !OPEN_STATUSES.includes(refund.status);
  const entry: Entry = {
    event: {
      id: newId(),
      partnerId: refund.partnerId,
      refundId: refund.id,
      type: `refund.${refund.status}`,
      version: refund.version,
      payload: JSON.stringify(refundJson(desk, refund)),
      createdAt: now,
    },
    isFinal,
    callbackUrl: isFinal ? callbackUrlOf(refund) : null,
    deliveries: [],
  };
  tx.append(eventJournal, entry);
  tx.afterCommit(() => entry.deliveries.length > 0 && desk.signals.emit("work", WEBHOOK_JOB));
}
