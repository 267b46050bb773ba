import type { Reader } from "@/lib/db/database";

/** The oldest of an endpoint's events that did not arrive, and that nothing will try again unless a person asks. */
export async function findMissed(reader: Reader, endpointId: string, limit: number): Promise<number[]> {
  const seqs: number[] = [];
  // One status at a time: asked for both in order, SQLite walks through all that were delivered.
  for (const status of ["failed", "skipped"] as const) {
    const rows = await reader.webhookDelivery.findMany({
      where: { lane: endpointId, status, eventId: { not: null } },
      select: { seq: true },
      orderBy: { seq: "asc" },
      take: limit,
    });
    seqs.push(...rows.map(({ seq }) => seq));
  }
  return seqs.sort((a, b) => a - b).slice(0, limit);
}
