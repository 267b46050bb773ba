import type { ReactNode } from "react";
import { CopyButton } from "@/components/ui/copy-button";
import { Description } from "@/components/ui/description-list";

/** A reference that people paste into other systems. It is left out when there is none. */
export function CopyableFact({ term, value }: { term: string; value: string | null }): ReactNode {
  if (!value) return null;
  return (
    <Description term={term}>
      <span className="flex items-start gap-1 [&>button]:-my-0.5">
        <span className="min-w-0">
          {value.split(/(?=@)/).map((part, index) => (
            <span key={index} className="inline-block max-w-full">
              {part}
            </span>
          ))}
        </span>
        <CopyButton value={value} label={term} />
      </span>
    </Description>
  );
}

/** A record's page: the story at the left, and its facts at the right or, on a narrow screen, beneath. */
export function RecordLayout({ facts, children }: { facts: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="grid items-start gap-4 xl:grid-cols-[minmax(0,1fr)_24rem]">
      <div className="flex min-w-0 flex-col gap-4">{children}</div>
      <div className="flex min-w-0 flex-col gap-4 text-[13px]">{facts}</div>
    </div>
  );
}
