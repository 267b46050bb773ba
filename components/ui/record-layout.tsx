import type { ReactNode } from "react";

/** A record's page: the story at the left, and its facts at the right or, on a narrow screen, beneath. */
export function RecordLayout({ facts, children }: { facts: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="grid items-start gap-4 xl:grid-cols-[minmax(0,1fr)_24rem]">
      <div className="flex min-w-0 flex-col gap-4">{children}</div>
      <div className="flex min-w-0 flex-col gap-4 text-[13px]">{facts}</div>
    </div>
  );
}
