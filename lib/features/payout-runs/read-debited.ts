import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Refund } from "@/lib/db/models";
import { resultOf } from "@/lib/features/imports/file-job";

/**
 * The ids of the refunds for which a saved statement shows money out that did not match and was not dismissed, in the
 * statements that may name these transfers. The bank has probably paid them, so another sheet would pay them twice.
 */
export async function readDebited(
  reader: Reader,
  refunds: readonly Pick<Refund, "providerAccountId" | "createdAt">[],
): Promise<Set<string>> {
  if (refunds.length === 0) return new Set();
  const statements = await reader.fileJob.findMany({
    where: {
      status: "done",
      kind: "statement",
      providerAccountId: { in: [...new Set(refunds.map((refund) => refund.providerAccountId))] },
      createdAt: { gte: new Date(Math.min(...refunds.map(({ createdAt }) => createdAt.getTime()))) },
    },
    select: { id: true },
  });
  const rows = await findInSlices(statements, (slice) =>
    reader.fileRow.findMany({
      where: {
        jobId: { in: slice.map(({ id }) => id) },
        outcome: { in: ["amount_differs", "only_provider"] },
      },
    }),
  );
  return new Set(
    rows
      .map(resultOf)
      .filter(({ facts }) => !facts.isReturn && facts.resolution?.action !== "dismiss")
      .flatMap(({ facts }) => [facts.refund?.id ?? [], facts.otherRefundIds ?? []].flat()),
  );
}
