"use client";

import { clsx } from "clsx";
import { ChevronDown } from "lucide-react";
import { type ComponentProps, type ReactNode, useId } from "react";
import { useFieldControl } from "./field";

// Phones zoom in on a control whose text is under 16 px.
const CONTROL = clsx(
  "min-w-0 rounded-md border border-control bg-surface px-2.5 text-base text-ink sm:text-sm",
  "focus-visible:-outline-offset-1 disabled:bg-subtle disabled:text-muted aria-invalid:border-danger",
);

export function Input({ className, ...props }: ComponentProps<"input">): ReactNode {
  return <input className={clsx(CONTROL, "h-9 sm:h-8", className)} {...useFieldControl()} {...props} />;
}

export function Textarea({ className, ...props }: ComponentProps<"textarea">): ReactNode {
  return (
    <textarea rows={3} className={clsx(CONTROL, "py-1.5", className)} {...useFieldControl()} {...props} />
  );
}

export function Select({ className, ...props }: ComponentProps<"select">): ReactNode {
  return (
    <span className={clsx("relative inline-flex min-w-0", className)}>
      <select
        className={clsx(CONTROL, "h-9 w-full appearance-none truncate pr-8 sm:h-8")}
        {...useFieldControl()}
        {...props}
      />
      <ChevronDown
        aria-hidden
        className="pointer-events-none absolute top-1/2 right-2 size-4 -translate-y-1/2 text-muted"
      />
    </span>
  );
}

interface CheckboxProps extends Omit<ComponentProps<"input">, "type"> {
  label: ReactNode;
  hint?: ReactNode;
  /** Keeps the label for screen readers only, as in a table row. */
  hideLabel?: boolean;
}

export function Checkbox({ label, hint, hideLabel, className, ...props }: CheckboxProps): ReactNode {
  const hintId = useId();
  return (
    <div className={className}>
      <label className="relative z-1 flex min-h-6 w-fit min-w-6 items-start gap-2 py-0.5">
        <input
          type="checkbox"
          className="mt-0.5 size-4 shrink-0 accent-accent-solid"
          aria-describedby={hint ? hintId : undefined}
          {...props}
        />
        <span className={clsx(hideLabel && "sr-only")}>{label}</span>
      </label>
      {hint && (
        <p id={hintId} className="pl-6 text-xs text-muted">
          {hint}
        </p>
      )}
    </div>
  );
}
