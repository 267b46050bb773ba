import { useFormatter, useTranslations } from "next-intl";
import { useMoney } from "@/components/ui/money";
import type { Messages } from "@/lib/features/i18n/messages";
import type { FileView, RowView } from "./file-view";

type Text = string | 0 | false | undefined;

/** What an import does to a row's payment, what to beware of, and in what the file and the record conflict. */
export function useImportTexts(
  file: FileView,
  row: RowView,
): { details: Text[]; warnings: Text[]; conflict: Text } {
  const t = useTranslations("files");
  const [format, formatMoney] = [useFormatter(), useMoney()];
  const { account = "", differs, problem, refundable, missingId } = row;
  const money = (amount: number): { amount: string } => ({ amount: formatMoney(amount, row.currency ?? "") });
  const named = (fields: readonly string[] = []): { fields: string } => ({
    fields: format.list(fields.map((field) => t(`parts.${field as keyof Messages["files"]["parts"]}`))),
  });

  // What an undone import once did to a payment no longer holds.
  if (file.undoneAt && row.outcome === "done") {
    return { details: [t(row.isRetired ? "rows.retired" : "rows.kept")], warnings: [], conflict: false };
  }
  return {
    details: [
      row.change && t(`rows.change.${row.change}`, named(row.changed)),
      row.joins && t("rows.joins", { sale: row.joins }),
      row.recordedAmount && t("rows.recordedAs", money(row.recordedAmount)),
      row.itemCount && !row.differs && t("rows.items", { count: row.itemCount }),
      row.refunded && t("rows.refundedBefore", money(row.refunded)),
      row.chargedBack && t("rows.chargedBack", money(row.chargedBack)),
      row.unpaid
        ? t(`rows.unpaid.${row.unpaid}`)
        : refundable !== undefined && t("rows.refundable", money(refundable)),
      account !== "" && account !== file.account && t("rows.onAccount", { account }),
    ],
    warnings: [
      missingId && refundable && t("rows.missingId", { account, kind: missingId }),
      row.asked && t("rows.asked", money(row.asked)),
      row.overpaid && t("rows.overpaid", money(row.overpaid)),
      row.duplicateOf && t("rows.duplicateOf", { reference: row.duplicateOf }),
      differs && !problem && !row.change && t("rows.differs", named(differs)),
    ],
    conflict: differs && Boolean(problem?.data.differs) && t("rows.conflict", named(differs)),
  };
}
