import type { ReactNode } from "react";

/** A key. Inside a button, pass `decorative` so that it stays out of the button's name. */
export function Kbd({ decorative, children }: { decorative?: boolean; children: ReactNode }): ReactNode {
  return (
    <kbd
      aria-hidden={decorative}
      className={`inline-flex h-4.5 min-w-4.5 items-center justify-center rounded border border-current/30 px-1 font-sans text-[11px] font-medium ${decorative ? "max-sm:hidden" : ""}`}
    >
      {children}
    </kbd>
  );
}
