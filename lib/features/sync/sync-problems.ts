import { z } from "zod";
import { type ErrorCode, HTTP_STATUS_OF_ERROR } from "@/lib/base/errors/codes";
import type { Problem } from "@/lib/base/errors/problem";
import { fingerprintOf } from "@/lib/base/text/hash";
import { readStored } from "@/lib/base/text/stored-json";
import type { Reader, Tx } from "@/lib/db/database";
import type { SyncCursor } from "@/lib/db/models";
import { MAX_PROBLEMS_PER_LIST, RETURNS_LIST } from "./limits";

/** A row that could not be read has a `field`, and a sale that could not be recorded a `refusal`. */
export interface RowProblem {
  saleId: string | null;
  field: string | null;
  refusal: Problem | null;
  mayBeReturn: boolean;
}

/** `date` is null for a row of the list of returns. */
export type ShownProblem = RowProblem & { id: string; date: string | null };

const MAX_TEXT_LENGTH = 200;

const fieldErrors = z.array(z.object({ field: z.string(), message: z.string() }));
const refusalSchema = z.object({
  code: z.enum(Object.keys(HTTP_STATUS_OF_ERROR) as ErrorCode[]),
  message: z.string(),
  data: z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null(), fieldErrors])),
});

const tidy = (text: string | null): string | null =>
  text?.replaceAll(/\p{C}/gu, "").slice(0, MAX_TEXT_LENGTH) ?? null;

/** Keeps a reading's first problems. Those of earlier readings stay until this one has ended, or has its fill. */
export async function keepProblems(
  tx: Tx,
  { providerAccountId, list, readingId, pages }: SyncCursor,
  problems: readonly RowProblem[],
): Promise<void> {
  if (problems.length === 0) return;
  const where = { providerAccountId, list };
  const room = MAX_PROBLEMS_PER_LIST - (await tx.syncProblem.count({ where: { ...where, readingId } }));
  for (const [index, { saleId, field, refusal, mayBeReturn }] of problems.slice(0, room).entries()) {
    const id = fingerprintOf([providerAccountId, list, saleId ?? [pages, index], field]);
    const row = {
      ...where,
      readingId,
      saleId: tidy(saleId),
      field: tidy(field),
      refusal: refusal && JSON.stringify(refusal),
      mayBeReturn,
    };
    await tx.syncProblem.upsert({ where: { id }, create: { id, ...row }, update: row });
  }
  if (problems.length >= room)
    await tx.syncProblem.deleteMany({ where: { ...where, readingId: { not: readingId } } });
}

/** The newest first, of some lists or of all. */
export async function readProblems(
  reader: Reader,
  providerAccountId: string,
  { limit, lists }: { limit: number; lists?: string[] },
): Promise<{ count: number; rows: ShownProblem[] }> {
  const where = { providerAccountId, list: lists && { in: lists } };
  const rows = await reader.syncProblem.findMany({
    where,
    orderBy: [{ list: "desc" }, { saleId: "asc" }, { id: "asc" }],
    take: limit,
  });
  return {
    count: await reader.syncProblem.count({ where }),
    rows: rows.map(({ id, list, saleId, field, refusal, mayBeReturn }) => ({
      id,
      date: list === RETURNS_LIST ? null : list,
      saleId,
      field,
      refusal: refusal === null ? null : readStored("SyncProblem.refusal", refusalSchema, refusal),
      mayBeReturn,
    })),
  };
}
