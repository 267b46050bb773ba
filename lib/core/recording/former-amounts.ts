import { z } from "zod";
import { readStored } from "@/lib/base/text/stored-json";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";

const changesSchema = z.object({
  changes: z.array(z.object({ field: z.string(), from: z.unknown() })).default([]),
});

/** The amounts that each of these payments had before its corrections, by its timeline. */
export async function readFormerAmounts(
  reader: Reader,
  ids: readonly string[],
): Promise<Map<string | null, number[]>> {
  const events = await findInSlices(ids, (slice) =>
    reader.auditEvent.findMany({ where: { paymentId: { in: slice } } }),
  );
  const amounts = new Map<string | null, number[]>();
  for (const { paymentId, type, data } of events) {
    if (type !== "payment.corrected" && type !== "payment.settled") continue;
    const change = readStored("AuditEvent.data", changesSchema, data).changes.find(
      ({ field }) => field === "amount",
    );
    if (change) amounts.set(paymentId, [...(amounts.get(paymentId) ?? []), Number(change.from)]);
  }
  return amounts;
}
