import { isDamagedValue } from "@/lib/base/text/stored-json";
import type { Reader } from "@/lib/db/database";
import type { FileJob } from "@/lib/db/models";
import type { Mode } from "@/lib/db/reader-in-mode";
import { tallyOf } from "@/lib/features/imports/file-job";
import { hasOnlyTestData } from "@/lib/platform/context/has-only-test-data";

type Job = Pick<FileJob, "id" | "partnerId" | "providerAccountId" | "tally">;

/** Whether the file's sums may have counted a sandbox partner's real money as the sandbox's. */
export async function hasMixedRows(reader: Reader, { id, providerAccountId }: Job): Promise<boolean> {
  const mixed = await reader.partner.findMany({ where: { mixed: true }, select: { id: true } });
  if (mixed.length === 0) return false;
  if (providerAccountId)
    return (await reader.providerAccount.count({ where: { id: providerAccountId, test: false } })) > 0;
  const where = { batchId: id, sandbox: false, partnerId: { in: mixed.map((partner) => partner.id) } };
  return (await reader.refund.findFirst({ where, select: { id: true } })) !== null;
}

/** A file with any real money in it is live. Null for a bulk file of no one partner, until a row of it has a payment. */
export async function modeOfFile(reader: Reader, job: Job): Promise<Mode | null> {
  if (job.partnerId) {
    const partner = await reader.partner.findUnique({ where: { id: job.partnerId } });
    return partner && hasOnlyTestData(partner) ? "test" : "live";
  }
  if (job.providerAccountId) {
    const account = await reader.providerAccount.findUnique({ where: { id: job.providerAccountId } });
    return account?.test ? "test" : "live";
  }
  try {
    const { totals, sandboxTotals } = tallyOf(job);
    if (Object.keys(totals).length > 0) return "live";
    if (!sandboxTotals) return null;
  } catch (error) {
    if (isDamagedValue(error)) return "live";
    throw error;
  }
  return (await hasMixedRows(reader, job)) ? "live" : "test";
}
