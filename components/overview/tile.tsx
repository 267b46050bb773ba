import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";

interface TileProps {
  label: string;
  href?: string;
  icon?: ReactNode;
  value: ReactNode;
  children?: ReactNode;
}

export function Tiles({ children }: { children: ReactNode }): ReactNode {
  return <ul className="grid grid-cols-2 gap-3 lg:grid-cols-4">{children}</ul>;
}

/** One figure. With `href`, the whole tile leads to the rows behind it. */
export function Tile({ label, href, icon, value, children }: TileProps): ReactNode {
  return (
    <li className="relative min-w-0 rounded-xl border bg-surface p-3 shadow-card has-[a:hover]:border-line-strong sm:p-4">
      <div className="flex items-center gap-2 text-[13px] font-medium text-muted">
        {icon}
        {href ? (
          <Link
            href={href}
            className="flex min-h-6 flex-1 items-center justify-between rounded-xs after:absolute after:inset-0"
          >
            {label}
            <ChevronRight aria-hidden className="size-4 shrink-0" />
          </Link>
        ) : (
          <span className="flex min-h-6 items-center">{label}</span>
        )}
      </div>
      <p
        suppressHydrationWarning
        className="mt-1 text-base font-semibold tracking-tight wrap-anywhere tabular-nums sm:text-xl"
      >
        {value}
      </p>
      <div className="mt-0.5 text-xs leading-5 wrap-anywhere text-muted">{children}</div>
    </li>
  );
}
