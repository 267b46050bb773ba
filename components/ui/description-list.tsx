import { clsx } from "clsx";
import type { ReactNode } from "react";

export function DescriptionList({
  className,
  children,
}: {
  className?: string;
  children: ReactNode;
}): ReactNode {
  return <dl className={clsx("flex flex-col gap-2", className)}>{children}</dl>;
}

/** One fact. It is left out when it has no value. */
export function Description({ term, children }: { term: ReactNode; children?: ReactNode }): ReactNode {
  if (children === null || children === undefined || children === false || children === "") return null;
  return (
    <div className="grid grid-cols-[min(40%,11rem)_minmax(0,1fr)] items-baseline gap-3">
      <dt className="text-muted">{term}</dt>
      <dd className="wrap-anywhere">{children}</dd>
    </div>
  );
}
