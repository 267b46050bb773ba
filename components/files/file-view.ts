import { useTranslations } from "next-intl";
import { useLanguage } from "@/components/dashboard/use-problem-text";
import { useMoney } from "@/components/ui/money";
import type { Tone } from "@/components/ui/tone";
import type { Problem } from "@/lib/base/errors/problem";
import type { RowOutcome } from "@/lib/db/models";
import type { QueryData } from "@/lib/entry/dashboard/query-types";
import { fileProblemDescriber } from "@/lib/features/i18n/describe-file-problem";

export type FileView = QueryData<"files.one">;
export type RowView = QueryData<"files.rows">["data"][number];

export const TONE_OF_OUTCOME: Record<RowOutcome, Tone> = {
  ready: "accent",
  to_update: "accent",
  done: "success",
  updated: "success",
  matched: "success",
  amount_differs: "warning",
  only_provider: "warning",
  only_ours: "warning",
  known: "neutral",
  skipped: "neutral",
  failed: "danger",
};

export function countRows({ counts }: Pick<FileView, "counts">): number {
  return Object.values(counts).reduce((total, count) => total + count, 0);
}

/** The sums of one outcome, as text. A sandbox's are marked unless the whole file is. */
export function useTotalsText(file: FileView): (outcome: RowOutcome) => string[] {
  const t = useTranslations("files.rows");
  const money = useMoney();
  return (outcome) =>
    file.totals
      .filter((total) => total.outcome === outcome)
      .map(({ amount: digits, currency, sandbox }) => {
        const amount = money(BigInt(digits), currency);
        return sandbox && !file.sandbox ? t("sandboxTotal", { amount }) : amount;
      });
}

export function useCautionText(): (row: RowView) => string | undefined {
  const t = useTranslations("files.rows.caution");
  return ({ caution }) => caution && t(caution.kind, { line: 0, number: "", ...caution });
}

export function useOutcomeLabel({ kind, status, layout }: FileView): (outcome: RowOutcome) => string {
  const t = useTranslations("files.outcome");
  return (outcome) => {
    if ((outcome === "ready" || outcome === "to_update") && status === "stopped") return t("notDone");
    if (kind === "statement" && outcome === "ready") return t("toRecord");
    if (layout?.isBank && outcome === "only_provider") return t("only_bank");
    if (outcome !== "ready" && outcome !== "done" && outcome !== "known") return t(outcome);
    return t(`${kind === "refunds" ? kind : "payments"}.${outcome}`);
  };
}

export function useFileProblemText(): (problem: Problem) => string {
  return fileProblemDescriber(useLanguage());
}
