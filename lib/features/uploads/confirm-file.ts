import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import type { FileJob } from "@/lib/db/models";
import { fileChanged, layoutOf, lockFile, requireOwnFile, tallyOf } from "@/lib/features/imports/file-job";
import { rememberMapping } from "@/lib/features/imports/payments/import-mapping";
import type { Mapping } from "@/lib/features/imports/table/columns";
import { transitionFile } from "@/lib/features/imports/transition-file";
import { countDifferences } from "@/lib/features/reconciliation/difference-actions";
import { recordBankLines } from "@/lib/features/reconciliation/record-bank-lines";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

/** `version` is that of the preview which the person saw. */
export const confirmationSchema = z.object({ fileId: z.uuid(), version: z.int32() });

/** A field that this statement merely lacked is not remembered as unused, since the next one may have it. */
function columnsToRemember(job: FileJob): Mapping["columns"] {
  const { columns = {}, learned, known } = layoutOf(job) ?? {};
  const used = known ? [] : Object.entries(columns).filter(([, header]) => header);
  return { ...Object.fromEntries(used), ...learned?.columns };
}

async function keepStatement(ctx: WriteContext, job: FileJob): Promise<void> {
  const { tx, actor, now } = ctx;
  const providerAccountId = job.providerAccountId ?? "";
  await tx.lock({ name: `statement columns of ${providerAccountId}` });
  const columns = JSON.stringify(columnsToRemember(job));
  await tx.statementColumns.upsert({
    where: { providerAccountId },
    create: { providerAccountId, columns },
    update: { columns },
  });
  const account = await tx.providerAccount.findUniqueOrThrow({ where: { id: providerAccountId } });
  const tally = layoutOf(job)?.isBank ? await recordBankLines(ctx, job) : tallyOf(job);
  const data = {
    fileId: job.id,
    fileName: job.fileName,
    accountName: account.name,
    from: job.periodFrom ?? "",
    to: job.periodTo ?? "",
    matched: tally.counts.matched ?? 0,
    differences: countDifferences(tally),
  };
  recordAudit(tx, { type: "file.reconciled", data, actor, at: now });
}

/** The samples served to choose the columns, and may be a customer's details. */
function layoutWithoutSamples(job: FileJob): string | null {
  const layout = layoutOf(job);
  const headers = layout?.headers.map((header) => ({ ...header, samples: [] }));
  return layout && JSON.stringify({ ...layout, headers });
}

/** Starts what the preview showed. Confirming again changes nothing. */
export async function confirmFile(
  desk: Desk,
  { actor, ...input }: { actor: UserActor } & z.input<typeof confirmationSchema>,
): Promise<void> {
  requirePermission(actor, "file.process");
  const { fileId, version } = parseInput(confirmationSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const job = await lockFile(tx, fileId);
    requireOwnFile(job, actor);
    if (job.status === "running" || job.status === "done") return;
    if (job.version !== version) throw fileChanged();

    const { kind, fileName } = job;
    await transitionFile(ctx, job, kind === "statement" ? "reconciled" : "confirmed", {
      purgeAt: null,
      layout: layoutWithoutSamples(job),
    });
    if (kind === "statement") await keepStatement(ctx, job);
    else {
      const { ready = 0, to_update: updates = 0 } = tallyOf(job).counts;
      const { headers = [], learned } = layoutOf(job) ?? {};
      if (kind === "payments") await rememberMapping(tx, job.partnerId ?? "", headers, learned);
      const data = { fileId, fileName, kind, rows: ready + updates };
      recordAudit(tx, { type: "file.confirmed", data, actor, at: now });
    }
    await tx.fileChunk.deleteMany({ where: { jobId: fileId } });
  });
}
