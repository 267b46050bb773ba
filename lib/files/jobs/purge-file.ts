import type { Tx } from "@/lib/db/database";
import type { Desk } from "@/lib/desk/desk";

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
export async function purgeFile({ db, clock }: Desk, id: string): Promise<void> {
  await db.write(async (tx) => {
    await tx.lock({ name: `file ${id}` });
    const due = await tx.fileJob.updateMany({
      where: { id, purgeAt: { lte: clock.now() } },
      data: { status: "discarded", version: { increment: 1 } },
    });
    if (due.count === 0 || (await deleteSomeRows(tx, id))) return;
    await tx.fileChunk.deleteMany({ where: { jobId: id } });
    await tx.fileJob.delete({ where: { id } });
  });
}
