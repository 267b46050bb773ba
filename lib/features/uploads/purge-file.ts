import type { Tx } from "@/lib/db/database";
import { transitionFile } from "@/lib/features/imports/transition-file";
import type { Desk } from "@/lib/platform/context/desk";

const ROWS_PER_WRITE = 2000;

/** Deletes the first rows of a job, and says whether there were any. */
export async function deleteSomeRows(tx: Tx, jobId: string): Promise<boolean> {
  const first = await tx.fileRow.findFirst({
    where: { jobId },
    orderBy: { position: "asc" },
    select: { position: true },
  });
  if (first)
    await tx.fileRow.deleteMany({ where: { jobId, position: { lt: first.position + ROWS_PER_WRITE } } });
  return first !== null;
}

/** One step of deleting a job whose time is up. It is discarded first, so that no half of a preview can be confirmed. */
export async function purgeFile(desk: Desk, id: string): Promise<void> {
  await desk.db.write(async (tx) => {
    await tx.lock({ name: `file ${id}` });
    const due = await tx.fileJob.findFirst({
      where: { id, purgeAt: { lte: desk.clock.now() } },
      select: { id: true, status: true },
    });
    if (!due) return;
    if (due.status !== "discarded") await transitionFile({ desk, tx }, due, "expired");
    if (await deleteSomeRows(tx, id)) return;
    await tx.fileChunk.deleteMany({ where: { jobId: id } });
    await tx.fileJob.delete({ where: { id } });
  });
}
