import { createTranslator } from "next-intl";
import { z } from "zod";
import { AppError, parseInput } from "@/lib/base/errors/app-error";
import { FILE_FORMATS, type OutgoingTable } from "@/lib/base/spreadsheets/table-file";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { readPayouts } from "@/lib/core/refunds/stored-payout";
import { amountCell } from "@/lib/features/exports/export-table";
import type { Language } from "@/lib/features/i18n/describe-problem";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { factsOfRun, lockOpenRun, runChanged, runSchema } from "./run-record";
import { obstacleOfLine, readSurroundings } from "./transfer-obstacle";

export const sheetRequestSchema = runSchema.extend({
  format: z.enum(FILE_FORMATS),
  /** How many the person's screen showed, so that nobody gets a copy without having been told. */
  downloads: z.int32().min(0),
});

interface Sheet {
  table: OutgoingTable;
  /** Of the file and of its sheet. */
  name: string;
}

/** Gives the bank's sheet of a run's open lines, once the download is on record. */
export async function downloadSheet(
  desk: Desk,
  {
    actor,
    language,
    ...input
  }: { actor: UserActor; language: Language } & z.input<typeof sheetRequestSchema>,
): Promise<Sheet> {
  requirePermission(actor, "refund.resolve");
  const { run: key, format, downloads: copy } = parseInput(sheetRequestSchema, input);
  const t = createTranslator({ ...language, namespace: "payouts.sheet" });
  return runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const run = await lockOpenRun(ctx, key);
    if (run.downloads !== copy) throw runChanged();
    const surroundings = await readSurroundings(
      tx,
      run.lines.map(({ refund }) => refund),
    );
    const refunds = run.lines
      .filter((line) => !obstacleOfLine(run, line, surroundings))
      .map(({ refund }) => refund);
    if (refunds.length === 0)
      throw new AppError("changed_meanwhile", "No transfer of this run can be paid now.");

    await tx.payoutRun.updateMany({ where: { number: run.number }, data: { downloads: copy + 1 } });
    await tx.payoutLine.updateMany({
      where: { runNumber: run.number, refundId: { in: refunds.map(({ id }) => id) }, downloadedAt: null },
      data: { downloadedAt: now },
    });
    const data = { ...factsOfRun(run, refunds), copy, format };
    recordAudit(tx, { type: "payout_run.downloaded", data, actor, at: now });

    // The mark comes first, so that a copy does not fit the columns that the bank expects.
    const marks = [copy > 0 && t("copy"), refunds.some(({ sandbox }) => sandbox) && t("test")].filter(
      (mark) => mark !== false,
    );
    const payouts = await readPayouts(tx, desk.secrets, refunds);
    const rows = refunds.map((refund) => {
      const payout = payouts.get(refund.id);
      if (!payout) throw new Error(`${refundNumber(refund)} has no stored IBAN`);
      const amount = amountCell(refund.amount, refund.currency);
      const description = t("describe", { number: refundNumber(refund) });
      return [...marks, payout.iban, payout.holderName, amount, refund.currency, description];
    });
    const headers = [...marks, t("iban"), t("holder"), t("amount"), t("currency"), t("description")];
    return { table: { headers, slices: [rows] }, name: [...marks, t("name", { run: data.run })].join(" ") };
  });
}
