import { dateIn } from "@/lib/base/calendar/business-day";
import { isDamagedValue } from "@/lib/base/text/stored-json";
import type { FileJob } from "@/lib/db/models";
import { type Page, toPage } from "@/lib/db/page";
import { inBothModes, modeOfReader } from "@/lib/db/reader-in-mode";
import { tallyOf } from "@/lib/features/imports/file-job";
import type { Tally } from "@/lib/features/imports/tally";
import { countOpenDifferences } from "@/lib/features/reconciliation/count-open";
import type { Desk } from "@/lib/platform/context/desk";
import { readInstallation } from "@/lib/platform/context/installation";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { modeOfFile } from "./mode-of-file";

const PAGE_SIZE = 25;

export type FileSummary = Pick<FileJob, "id" | "kind" | "status" | "fileName" | "createdAt" | "undoneAt"> & {
  /** Null for an import from the command line. */
  createdByName: string | null;
  counts: Tally["counts"];
  openDifferences: number;
};

/** A damaged file is logged, and listed without its counts. */
async function readCounts(
  { db, log }: Desk,
  job: Pick<FileJob, "id" | "tally">,
): Promise<Pick<FileSummary, "counts" | "openDifferences">> {
  try {
    const tally = tallyOf(job);
    return { counts: tally.counts, openDifferences: await countOpenDifferences(db.read, job.id, tally) };
  } catch (error) {
    if (!isDamagedValue(error)) throw error;
    log.error({ err: error, fileId: job.id }, "A file was listed without its counts");
    return { counts: {}, openDifferences: 0 };
  }
}

/** The newest first: ids are in the order of their making. */
export async function listFiles(
  desk: Desk,
  { actor, cursor }: { actor: UserActor; cursor: string | null },
): Promise<Page<FileSummary>> {
  requirePermission(actor, "file.process");
  const jobs = await desk.db.read.fileJob.findMany({
    where: { status: { not: "discarded" }, isDaily: false, id: cursor ? { lt: cursor } : undefined },
    select: {
      id: true,
      kind: true,
      status: true,
      fileName: true,
      createdByName: true,
      createdAt: true,
      createdById: true,
      undoneAt: true,
      tally: true,
      partnerId: true,
      providerAccountId: true,
    },
    orderBy: { id: "desc" },
    take: PAGE_SIZE + 1,
  });
  const { data, nextCursor } = toPage(jobs, PAGE_SIZE, ({ id }) => id);
  const mode = modeOfReader(desk.db.read);
  const summaries: FileSummary[] = [];
  for (const job of data) {
    const { id, kind, status, fileName, createdAt, undoneAt } = job;
    // Only its rows tell the mode of a bulk file that names no partner.
    if (mode && ((await modeOfFile(inBothModes(desk.db.read), job)) ?? mode) !== mode) continue;
    const createdByName = job.createdById ? job.createdByName : null;
    summaries.push({
      id,
      kind,
      status,
      fileName,
      createdAt,
      undoneAt,
      createdByName,
      ...(await readCounts(desk, job)),
    });
  }
  return { data: summaries, nextCursor };
}

export interface UploadOptions {
  partners: { id: string; name: string; grants: { providerAccountId: string }[] }[];
  accounts: { id: string; name: string }[];
  today: string;
}

export async function readUploadOptions(
  { db, clock }: Desk,
  { actor }: { actor: UserActor },
): Promise<UploadOptions> {
  requirePermission(actor, "file.process");
  const orderBy = { name: "asc" } as const;
  const partners = await db.read.partner.findMany({
    select: {
      id: true,
      name: true,
      grants: { select: { providerAccountId: true } },
    },
    orderBy,
  });
  return {
    partners,
    accounts: await db.read.providerAccount.findMany({ select: { id: true, name: true }, orderBy }),
    today: dateIn(clock.now(), (await readInstallation(db.read)).timeZone),
  };
}
