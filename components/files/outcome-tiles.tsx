"use client";

import { clsx } from "clsx";
import { useFormatter, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SOLID_TONES } from "@/components/ui/tone";
import type { RowOutcome } from "@/lib/db/models";
import { DIFFERENCES } from "@/lib/features/reconciliation/difference-actions";
import { type FileView, TONE_OF_OUTCOME, useOutcomeLabel, useTotalsText } from "./file-view";

const ALWAYS_OF_STATEMENT: RowOutcome[] = ["matched", ...DIFFERENCES];
/** The amounts of these rows may not have been read, or are not what changes. */
const WITHOUT_SUMS: RowOutcome[] = ["failed", "skipped", "to_update", "updated"];

interface TilesProps {
  file: FileView;
  value: RowOutcome | null;
  onChange: (outcome: RowOutcome | null) => void;
}

/** The count and the totals of each outcome. Pressing one shows only its rows. */
export function OutcomeTiles({ file, value, onChange }: TilesProps): ReactNode {
  const t = useTranslations("files.rows");
  const format = useFormatter();
  const labelOf = useOutcomeLabel(file);
  const totalsOf = useTotalsText(file);
  const outcomes = (Object.keys(TONE_OF_OUTCOME) as RowOutcome[]).filter(
    (outcome) => file.counts[outcome] || (file.kind === "statement" && ALWAYS_OF_STATEMENT.includes(outcome)),
  );
  return (
    <div
      role="group"
      aria-label={t("show")}
      className="grid grid-cols-2 gap-3 sm:grid-cols-[repeat(auto-fit,minmax(9rem,1fr))]"
    >
      {outcomes.map((outcome) => (
        <button
          key={outcome}
          type="button"
          aria-pressed={outcome === value}
          onClick={() => onChange(outcome === value ? null : outcome)}
          className="flex flex-col items-start rounded-xl border bg-surface px-4 py-3 text-left shadow-card hover:bg-subtle aria-pressed:border-accent aria-pressed:bg-accent-soft"
        >
          <span className="flex items-center gap-2 text-[13px] text-muted">
            <span className={clsx("size-2 shrink-0 rounded-full", SOLID_TONES[TONE_OF_OUTCOME[outcome]])} />
            {labelOf(outcome)}
          </span>
          <span className="text-xl font-semibold tabular-nums">
            {format.number(file.counts[outcome] ?? 0)}
          </span>
          {!WITHOUT_SUMS.includes(outcome) &&
            totalsOf(outcome).map((total) => (
              <span key={total} className="text-[13px] text-muted tabular-nums">
                {total}
              </span>
            ))}
        </button>
      ))}
    </div>
  );
}
