"use client";

import { clsx } from "clsx";
import { type KeyboardEvent, type ReactNode, useId } from "react";

const LIST = "mb-4 flex gap-5 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)] print:hidden";
const WRAPS_ON_PHONE = "text-left max-sm:h-11 max-sm:leading-tight max-sm:whitespace-normal";
const STEP_OF_KEY: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

function tabClass(current: boolean): string {
  return clsx(
    "flex h-9 items-center gap-1.5 border-b-2 font-medium whitespace-nowrap -outline-offset-2",
    current ? "border-accent text-ink" : "border-transparent text-muted hover:text-ink",
  );
}

function Count({ count }: { count?: number }): ReactNode {
  if (count === undefined) return null;
  return <span className="rounded bg-pressed px-1.5 text-xs text-muted tabular-nums">{count}</span>;
}

interface TabsProps<Value extends string> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  tabs: readonly { value: Value; label: ReactNode; count?: number }[];
  /** The current tab's content. */
  children?: ReactNode;
}

export function Tabs<Value extends string>({
  label,
  value,
  onChange,
  tabs,
  children,
}: TabsProps<Value>): ReactNode {
  const id = useId();

  function move(event: KeyboardEvent, index: number): void {
    const step = STEP_OF_KEY[event.key];
    const next = step && tabs.at((index + step) % tabs.length);
    if (!next) return;
    onChange(next.value);
    document.getElementById(`${id}-${next.value}`)?.focus();
  }

  return (
    <>
      <div role="tablist" aria-label={label} className={LIST}>
        {tabs.map((tab, index) => (
          <button
            key={tab.value}
            id={`${id}-${tab.value}`}
            type="button"
            role="tab"
            aria-selected={tab.value === value}
            tabIndex={tab.value === value ? 0 : -1}
            className={clsx(tabClass(tab.value === value), WRAPS_ON_PHONE)}
            onClick={() => onChange(tab.value)}
            onKeyDown={(event) => move(event, index)}
          >
            {tab.label} <Count count={tab.count} />
          </button>
        ))}
      </div>
      {children && (
        <div role="tabpanel" aria-labelledby={`${id}-${value}`}>
          {children}
        </div>
      )}
    </>
  );
}
