import { clsx } from "clsx";
import { CircleAlert, CircleCheck, Inbox, Lock, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { SOFT_TONES } from "./tone";

const KINDS = {
  done: { Icon: CircleCheck, tone: SOFT_TONES.success },
  "no-matches": { Icon: SearchX, tone: SOFT_TONES.neutral },
  "no-data": { Icon: Inbox, tone: SOFT_TONES.accent },
  locked: { Icon: Lock, tone: SOFT_TONES.neutral },
  error: { Icon: CircleAlert, tone: SOFT_TONES.danger },
};

interface EmptyStateProps {
  kind: keyof typeof KINDS;
  title: ReactNode;
  /** "h1" when the state is the whole page. */
  titleAs?: "p" | "h1";
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({
  kind,
  title,
  titleAs: Title = "p",
  action,
  children,
}: EmptyStateProps): ReactNode {
  const { Icon, tone } = KINDS[kind];
  return (
    <div
      role={kind === "error" ? "alert" : undefined}
      className="flex flex-col items-center px-6 py-14 text-center"
    >
      <span className={clsx("mb-3 flex size-10 items-center justify-center rounded-full", tone)}>
        <Icon aria-hidden className="size-5" />
      </span>
      <Title className="text-[15px] font-semibold">{title}</Title>
      {children && <div className="mt-1 max-w-md text-muted">{children}</div>}
      {action && <div className="mt-4 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}
