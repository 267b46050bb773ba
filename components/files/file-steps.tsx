import { clsx } from "clsx";
import { Check } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SOFT_TONES } from "@/components/ui/tone";
import type { FileStatus } from "@/lib/db/models";

const STEPS = ["upload", "columns", "preview", "result"] as const;

const STEP_OF_STATUS: Record<FileStatus, (typeof STEPS)[number]> = {
  uploading: "upload",
  failed: "upload",
  discarded: "upload",
  reading: "columns",
  columns: "columns",
  checking: "preview",
  preview: "preview",
  running: "result",
  done: "result",
  stopped: "result",
};

export function FileSteps({ status }: { status: FileStatus }): ReactNode {
  const t = useTranslations("files.steps");
  const current = STEPS.indexOf(STEP_OF_STATUS[status]);
  return (
    <ol aria-label={t("label")} className="flex items-center gap-2 sm:gap-3 print:hidden">
      {STEPS.map((step, index) => (
        <li
          key={step}
          aria-current={index === current ? "step" : undefined}
          className="flex items-center gap-2"
        >
          {index > 0 && <span className="w-3 border-t border-line-strong sm:mr-1 sm:w-8" />}
          <span
            aria-hidden
            className={clsx(
              "grid size-6 place-items-center rounded-full text-xs font-medium",
              index === current
                ? "bg-accent-solid text-white"
                : SOFT_TONES[index < current ? "accent" : "neutral"],
            )}
          >
            {index < current ? <Check className="size-3.5" /> : index + 1}
          </span>
          <span className={index === current ? "font-medium" : "text-muted max-sm:sr-only"}>{t(step)}</span>
        </li>
      ))}
    </ol>
  );
}
