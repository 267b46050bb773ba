import { clsx } from "clsx";
import { Check } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SOFT_TONES } from "@/components/ui/tone";

interface StepProps {
  number: number;
  title: string;
  state: "done" | "current" | "later";
  /** What was chosen, or what the step is for. */
  summary?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

const TONES = { done: "success", current: "accent", later: "neutral" } as const;

export function Step({ number, title, state, summary, actions, children }: StepProps): ReactNode {
  const common = useTranslations("common");
  return (
    <li aria-current={state === "current" ? "step" : undefined} className="p-4">
      <div className="flex flex-wrap items-start gap-x-3 gap-y-2">
        <span
          className={clsx(
            "flex size-6 shrink-0 items-center justify-center rounded-full text-xs font-semibold",
            SOFT_TONES[TONES[state]],
          )}
        >
          {state === "done" ? <Check role="img" aria-label={common("done")} className="size-3.5" /> : number}
        </span>
        <div className="min-w-0 flex-1 basis-44 pt-0.5">
          <h3 className={clsx("font-medium", state === "later" && "text-muted")}>{title}</h3>
          {summary && <div className="mt-0.5 text-[13px] wrap-anywhere text-muted">{summary}</div>}
        </div>
        {actions && <div className="ml-9 flex flex-wrap gap-2">{actions}</div>}
      </div>
      {children && <div className="mt-3 flex flex-col gap-3 sm:ml-9">{children}</div>}
    </li>
  );
}
