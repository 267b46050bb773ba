import { problemOf } from "@/lib/base/spreadsheets/file-problem";
import { FULL_SPEED } from "@/lib/base/spreadsheets/pace";
import { PAYMENT_SHAPE } from "@/lib/features/imports/payments/payment-columns";
import { readPayments } from "@/lib/features/imports/payments/read-payments";
import type { Choices } from "@/lib/features/imports/table/choices";
import { type Layout, readTable } from "@/lib/features/imports/table/read-table";

interface Understood {
  layout?: Layout;
  /** Each payment, or the cause for which its row fails. */
  rows?: unknown[];
  refused?: unknown;
}

/** What a payments file is understood to say, with no database. */
export async function understand(
  content: string | Uint8Array,
  choices: Choices = {},
  timeZone = "Europe/Istanbul",
): Promise<Understood> {
  const pace = FULL_SPEED;
  try {
    const { table, layout } = await readTable(Buffer.from(content), { shape: PAYMENT_SHAPE, choices, pace });
    if (!table) return { layout };
    const rows: unknown[] = [];
    for await (const slice of readPayments(table, { timeZone, pace, perSlice: Infinity })) {
      rows.push(
        ...slice.map(
          ({ work, facts }) =>
            work?.payment ?? facts.skipped ?? facts.problem?.data.cause ?? facts.problem?.message,
        ),
      );
    }
    return { layout, rows };
  } catch (error) {
    return { refused: problemOf(error).data.cause };
  }
}
