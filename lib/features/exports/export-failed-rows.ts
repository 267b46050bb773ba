import type { Cell } from "@/lib/base/spreadsheets/cell";
import type { FileProblem } from "@/lib/base/spreadsheets/file-problem";
import type { OutgoingTable } from "@/lib/base/spreadsheets/table-file";
import { afterCursor, toPage, writeCursor } from "@/lib/db/page";
import { findFile, layoutOf, resultOf } from "@/lib/features/imports/file-job";
import type { Desk } from "@/lib/platform/context/desk";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { allPages, countCell } from "./export-table";

interface Words {
  row: string;
  error: string;
  describe(problem: FileProblem): string;
}

/** The failed rows as they were written, each with its place and its reason, ready to be mended and uploaded. */
export async function exportFailedRows(
  { db }: Desk,
  { actor, fileId, words }: { actor: Actor; fileId: string; words: Words },
): Promise<OutgoingTable & { fileName: string }> {
  requirePermission(actor, "file.process");
  const job = await findFile(db.read, fileId);
  const headers = layoutOf(job)?.headers.map(({ text }) => text) ?? [];
  const pages = allPages(async ({ cursor, limit }) => {
    const after = afterCursor(cursor, { field: "position", rowField: "position", direction: "asc" });
    const where = { jobId: job.id, outcome: "failed", ...after } as const;
    const rows = await db.read.fileRow.findMany({ where, orderBy: { position: "asc" }, take: limit + 1 });
    return toPage(rows, limit, ({ position }) => writeCursor(position, position));
  });
  async function* slices(): AsyncGenerator<Cell[][], void> {
    for await (const rows of pages) {
      yield rows.map(resultOf).flatMap(({ facts: { problem }, source = [] }) => {
        const reason = problem ? words.describe(problem) : "";
        return source.map(({ line, cells }) => [
          ...headers.map((_, index) => cells[index] ?? ""),
          countCell(line),
          reason,
        ]);
      });
    }
  }
  return { fileName: job.fileName, headers: [...headers, words.row, words.error], slices: slices() };
}
