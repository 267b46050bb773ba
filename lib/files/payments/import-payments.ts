import { recordAudit } from "@/lib/audit/record-audit";
import type { Actor } from "@/lib/auth/actor";
import { requirePermission } from "@/lib/auth/permissions";
import { makeChange } from "@/lib/desk/change";
import type { Desk } from "@/lib/desk/desk";
import { readInstallation } from "@/lib/desk/installation";
import { countRow, emptyTally } from "@/lib/files/file-row";
import { FULL_SPEED } from "@/lib/files/pace";
import type { Table } from "@/lib/files/table/read-table";
import { findPartner } from "@/lib/partners/find-partner";
import type { PaymentField } from "./payment-columns";
import { previewPayments } from "./preview-payments";
import { type PaymentResult, readPayments } from "./read-payments";
import { recordSlice } from "./record-slice";

/** Smaller commits take longer in all, and larger ones keep the writes of a running server waiting. */
const PAYMENTS_PER_WRITE = 2000;

interface Import {
  actor: Actor;
  partnerId: string;
  fileName: string;
  table: Table<PaymentField>;
  dryRun: boolean;
}

/** Imports a table in one go, as the command line does. If it is cut short, running it again carries on. */
export async function* importPayments(
  desk: Desk,
  { actor, partnerId, fileName, table, dryRun }: Import,
): AsyncGenerator<PaymentResult[], void> {
  requirePermission(actor, "file.process");
  const partner = await findPartner(desk.db.read, actor, partnerId);
  if (dryRun) return yield* previewPayments(desk, { table, partner, pace: FULL_SPEED });

  const { timeZone } = await readInstallation(desk.db.read);
  const tally = emptyTally();
  for await (const results of readPayments(table, {
    timeZone,
    pace: FULL_SPEED,
    perSlice: PAYMENTS_PER_WRITE,
  })) {
    const recorded = await makeChange(desk, actor, (change) =>
      recordSlice(change, { partnerId, fileName, results }),
    );
    for (const result of recorded) countRow(tally, result);
    yield recorded;
  }
  const { done: added = 0, known = 0, failed = 0 } = tally.counts;
  if (added === 0) return;
  const data = { fileId: null, fileName, partnerName: partner.name, added, known, failed };
  await makeChange(desk, actor, ({ tx, now }) =>
    Promise.resolve(recordAudit(tx, { type: "file.imported", data, actor, at: now })),
  );
}
