import clsx from "clsx";
import type { ReactNode } from "react";

export function Code({ children }: { children: ReactNode }): ReactNode {
  return (
    <code className="rounded bg-subtle px-1 py-px font-mono text-[0.9em] wrap-anywhere">{children}</code>
  );
}

/** The little Markdown that the OpenAPI document uses: paragraphs, and code between backticks. */
export function Prose({ text, className }: { text?: string; className?: string }): ReactNode {
  if (!text) return null;
  return (
    <div className={clsx("flex max-w-3xl flex-col gap-2", className)}>
      {text.split("\n\n").map((paragraph) => (
        <p key={paragraph}>
          {paragraph
            .split("`")
            .map((part, index) => (index % 2 === 1 ? <Code key={index}>{part}</Code> : part))}
        </p>
      ))}
    </div>
  );
}
