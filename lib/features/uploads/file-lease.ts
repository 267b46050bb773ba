import { addMs, SECOND_MS } from "@/lib/base/calendar/clock";
import { type Pace, paceAt } from "@/lib/base/spreadsheets/pace";
import type { Tx } from "@/lib/db/database";
import type { FileJob } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";

export const LEASE_MS = 15 * SECOND_MS;
const RENEW_AFTER_MS = LEASE_MS / 3;

/** The part of a busy process's time that a file takes. */
export const FILE_SHARE = 1 / 2;

/** The job was discarded, another worker has taken it over, or this one is stopping. */
export class LeaseEnded extends Error {}

export interface Lease {
  /** A write that happens only while the lease holds, and renews it. */
  write<Result>(work: (tx: Tx) => Promise<Result>): Promise<Result>;
  pace: Pace;
  release(): Promise<void>;
}

/** Reading a file is one long task, so one worker takes it for itself. Null if another was quicker. */
export async function takeLease(
  { db, clock }: Desk,
  job: FileJob,
  stopping: AbortSignal,
): Promise<Lease | null> {
  const { id } = job;
  const version = job.version + 1;
  let renewedAt = clock.now();
  const { count } = await db.write(async (tx) => {
    await tx.lock({ name: `file ${id}` });
    const where = {
      id,
      version: job.version,
      OR: [{ leasedUntil: null }, { leasedUntil: { lte: renewedAt } }],
    };
    return tx.fileJob.updateMany({ where, data: { version, leasedUntil: addMs(renewedAt, LEASE_MS) } });
  });
  if (count === 0) return null;

  const write: Lease["write"] = (work) =>
    db.write(async (tx) => {
      await tx.lock({ name: `file ${id}` });
      renewedAt = clock.now();
      const held = await tx.fileJob.updateMany({
        where: { id, version },
        data: { leasedUntil: addMs(renewedAt, LEASE_MS) },
      });
      if (held.count === 0) throw new LeaseEnded();
      return work(tx);
    });
  const rest = paceAt(FILE_SHARE);
  return {
    write,
    async pace() {
      if (stopping.aborted) throw new LeaseEnded();
      if (Math.abs(clock.now().getTime() - renewedAt.getTime()) > RENEW_AFTER_MS)
        await write(() => Promise.resolve());
      await rest();
    },
    async release() {
      await db.write((tx) => tx.fileJob.updateMany({ where: { id, version }, data: { leasedUntil: null } }));
    },
  };
}
