"use client";

import { clsx } from "clsx";
import { type ReactNode, useId } from "react";

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  options: readonly { value: Value; label: ReactNode; hint?: ReactNode }[];
  className?: string;
}

/** A few short options side by side. The label is for screen readers. */
export function Segmented<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const name = useId();
  return (
    <div
      role="radiogroup"
      aria-label={props.label}
      className={clsx("inline-flex max-w-full rounded-lg bg-pressed p-0.5", props.className)}
    >
      {props.options.map((option) => (
        <label
          key={option.value}
          className="relative flex min-h-7 flex-auto items-center justify-center gap-1.5 rounded-md px-2.5 text-center text-[13px] font-medium text-muted outline-accent has-checked:bg-surface has-checked:text-ink has-checked:shadow-card has-focus-visible:outline-2 [&_svg]:size-4"
        >
          <input
            type="radio"
            name={name}
            className="absolute inset-0 size-full cursor-pointer opacity-0"
            checked={option.value === props.value}
            onChange={() => props.onChange(option.value)}
          />
          {option.label}
        </label>
      ))}
    </div>
  );
}

/** Options that each need a line of explanation. */
export function RadioGroup<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const name = useId();
  return (
    <fieldset className={clsx("min-w-0", props.className)}>
      <legend className="mb-1.5 text-[13px] font-medium">{props.label}</legend>
      <div className="divide-y overflow-hidden rounded-lg border">
        {props.options.map((option) => (
          <label
            key={option.value}
            className="flex cursor-pointer items-start gap-2.5 px-3 py-2 has-checked:bg-accent-soft"
          >
            <input
              type="radio"
              name={name}
              className="mt-0.5 size-4 shrink-0 accent-accent-solid"
              checked={option.value === props.value}
              onChange={() => props.onChange(option.value)}
            />
            <span className="min-w-0">
              <span className="block font-medium">{option.label}</span>
              {option.hint && <span className="block text-xs text-muted">{option.hint}</span>}
            </span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}
