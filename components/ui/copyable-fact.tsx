import { Fragment, type ReactNode } from "react";
import { CopyButton } from "./copy-button";
import { Description } from "./description-list";

function breakingAtDots(text: string): ReactNode {
  return text.split(/(?=\.)/).map((part, index) => (
    <Fragment key={index}>
      {index > 0 && <wbr />}
      {part}
    </Fragment>
  ));
}

/** A reference that people paste into other systems. It is left out when there is none. */
export function CopyableFact({ term, value }: { term: string; value: string | null }): ReactNode {
  if (!value) return null;
  // An address's domain stays together if it can, with the button beside it.
  const domainAt = Math.max(0, value.lastIndexOf("@"));
  return (
    <Description term={term}>
      {breakingAtDots(value.slice(0, domainAt))}
      <span className="inline-flex max-w-full items-start gap-1 [&>button]:-my-0.5">
        <span className="min-w-0">{breakingAtDots(value.slice(domainAt))}</span>
        <CopyButton value={value} label={term} />
      </span>
    </Description>
  );
}
