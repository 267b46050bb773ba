import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { AuditEvent } from "@/lib/db/models";
import { inBothModes } from "@/lib/db/reader-in-mode";

/** Leaves out the events about the other mode's payments and their refunds. */
export async function eventsOfMode(
  reader: Reader,
  events: AuditEvent[],
  sandbox: boolean | null | undefined,
): Promise<AuditEvent[]> {
  if (typeof sandbox !== "boolean") return events;
  const payments = await findInSlices(
    [...new Set(events.flatMap(({ paymentId }) => paymentId ?? []))],
    (ids) =>
      inBothModes(reader).payment.findMany({
        where: { id: { in: ids } },
        select: { id: true, sandbox: true },
      }),
  );
  const others = new Set(payments.filter((payment) => payment.sandbox !== sandbox).map(({ id }) => id));
  return events.filter(({ paymentId }) => paymentId === null || !others.has(paymentId));
}
