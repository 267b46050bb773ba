import { recordAudit } from "@/lib/audit/record-audit";
import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { addMs } from "@/lib/calendar/clock";
import type { FileStatus } from "@/lib/db/models";
import { type Change, makeChange } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { readInstallation } from "@/lib/desk/installation";
import { KEEP_RESULT_MS } from "@/lib/files/jobs/file-job";
import { FULL_SPEED } from "@/lib/files/pace";
import type { Layout, Table } from "@/lib/files/table/read-table";
import { countRow, emptyTally, type Tally } from "@/lib/files/tally";
import { newId } from "@/lib/text/new-id";
import { type ImportContext, readImportContext } from "./import-context";
import { rememberMapping } from "./import-mapping";
import type { PaymentField } from "./payment-columns";
import { previewPayments } from "./preview-payments";
import { type PaymentResult, readPayments } from "./read-payments";
import { recordSlice } from "./record-slice";

/** Smaller commits take longer in all, and larger ones keep the writes of a running server waiting. */
const PAYMENTS_PER_WRITE = 2000;

interface Import {
  actor: Actor;
  partnerId: string;
  /** The id or name of the account of rows that name none. */
  account?: string;
  fileName: string;
  table: Table<PaymentField>;
  dryRun: boolean;
}

type Run = ImportContext & { importId: string; table: Table<PaymentField> };

const hasChanged = ({ counts, notes }: Tally): boolean =>
  Boolean(counts.done || counts.updated || notes?.waiting);

/** Lists the import under Files, where it can be undone. Until its end it stands as stopped, as it would after a crash. */
async function keepJob(
  { tx, actor, now }: Change,
  run: Run,
  status: FileStatus,
  tally: Tally,
): Promise<void> {
  const { importId: id, fileName, partnerId, accountId: providerAccountId, table } = run;
  const headers = table.headers.map((header) => ({ ...header, samples: [] }));
  const layout: Layout = {
    headers,
    columns: {},
    unsettled: {},
    questions: [],
    rowCount: table.rows.length,
    leftOut: [],
  };
  const progress = { status, tally: JSON.stringify(tally) };
  await tx.fileJob.upsert({
    where: { id },
    update: progress,
    create: {
      ...progress,
      id,
      kind: "payments",
      version: 1,
      fileName,
      partnerId,
      providerAccountId,
      choices: "{}",
      layout: JSON.stringify(layout),
      createdById: actor.id ?? "",
      createdByName: actor.name,
      createdAt: now,
      purgeAt: addMs(now, KEEP_RESULT_MS),
    },
  });
}

async function finish(change: Change, run: Run, tally: Tally): Promise<void> {
  const { tx, actor, now } = change;
  const { importId: fileId, fileName, partner, table } = run;
  const { done: added = 0, updated = 0, known = 0, failed = 0 } = tally.counts;
  // A mapping under which no row could be read is likely wrong.
  if (added + updated + known > 0) await rememberMapping(tx, partner.id, table.headers, table.learned);
  if (!hasChanged(tally)) return;
  await keepJob(change, run, "done", tally);
  const data = { fileId, fileName, partnerName: partner.name, added, updated, known, failed };
  recordAudit(tx, { type: "file.imported", data, actor, at: now });
}

/** Imports a table in one go, as the command line does. If it is cut short, running it again carries on. */
export async function* importPayments(
  desk: Desk,
  { actor, table, dryRun, ...given }: Import,
): AsyncGenerator<PaymentResult[], void> {
  requirePermission(actor, "file.process");
  const settings = { ...given, importId: newId(), layout: table.known?.id, correct: table.choices.correct };
  const context = await readImportContext(desk.db.read, { ...settings, actor, now: desk.clock.now() });
  if (dryRun) return yield* previewPayments(desk, { table, context, pace: FULL_SPEED });

  const run = { ...context, importId: settings.importId, table };
  const { timeZone } = await readInstallation(desk.db.read);
  let tally = emptyTally();
  for await (const results of readPayments(table, {
    timeZone,
    pace: FULL_SPEED,
    perSlice: PAYMENTS_PER_WRITE,
  })) {
    const slice = await makeChange(desk, actor, async (change) => {
      const [recorded, counted] = [await recordSlice(change, settings, results), structuredClone(tally)];
      for (const result of recorded) countRow(counted, result);
      if (hasChanged(counted)) await keepJob(change, run, "stopped", counted);
      return { recorded, counted };
    });
    tally = slice.counted;
    yield slice.recorded;
  }
  await makeChange(desk, actor, (change) => finish(change, run, tally));
}
