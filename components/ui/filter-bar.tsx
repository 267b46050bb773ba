"use client";

import { clsx } from "clsx";
import { Search, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { Button } from "./button";
import { DateInput } from "./date-input";
import { Input, Select } from "./input";

/** Pass `onClear` while a filter is set. */
export function FilterBar({
  onClear,
  children,
}: {
  onClear?: (() => void) | null;
  children: ReactNode;
}): ReactNode {
  const t = useTranslations("common.filters");
  return (
    <div role="group" aria-label={t("label")} className="mb-3 flex flex-wrap items-center gap-2 print:hidden">
      {children}
      {onClear && (
        <Button variant="ghost" onClick={onClear}>
          <X aria-hidden />
          {t("clear")}
        </Button>
      )}
    </div>
  );
}

const TYPING_PAUSE_MS = 250;
const MAX_SEARCH_LENGTH = 200;

/** Keeps what is being typed, and follows `value` when that changes from outside, as with the back button. */
function useDraft(value: string): {
  draft: string;
  setDraft: (draft: string) => void;
  markSent: (sent: string) => void;
} {
  const [state, setState] = useState({ value, draft: value, sent: value });
  // What we sent can come back after more has been typed.
  if (state.value !== value)
    setState({ value, draft: value === state.sent ? state.draft : value, sent: value });
  return {
    draft: state.draft,
    setDraft: (draft) => setState((last) => ({ ...last, draft })),
    markSent: (sent) => setState((last) => ({ ...last, sent })),
  };
}

interface SearchBoxProps {
  label: string;
  placeholder?: string;
  value: string;
  /** Called after a pause in typing, or on Enter. */
  onChange: (value: string) => void;
  className?: string;
}

export function SearchBox({ label, placeholder, value, onChange, className }: SearchBoxProps): ReactNode {
  const { draft, setDraft, markSent } = useDraft(value);
  function send(): void {
    markSent(draft);
    onChange(draft);
  }
  const onPause = useEffectEvent(send);
  useEffect(() => {
    if (draft === value) return;
    const timer = setTimeout(() => onPause(), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft, value]);
  return (
    <div className={clsx("relative w-full sm:w-72", className)}>
      <Search
        aria-hidden
        className="pointer-events-none absolute top-1/2 left-2.5 size-4 -translate-y-1/2 text-muted"
      />
      <Input
        type="search"
        aria-label={label}
        placeholder={placeholder ?? label}
        maxLength={MAX_SEARCH_LENGTH}
        className="w-full pl-8 text-ellipsis"
        value={draft}
        onChange={(event) => setDraft(event.target.value)}
        onKeyDown={(event) => event.key === "Enter" && send()}
      />
    </div>
  );
}

interface SelectFilterProps<Value extends string> {
  label: string;
  value: Value | null;
  onChange: (value: Value | null) => void;
  options: readonly { value: Value; label: string }[];
}

export function SelectFilter<Value extends string>({
  label,
  value,
  onChange,
  options,
}: SelectFilterProps<Value>): ReactNode {
  const t = useTranslations("common.filters");
  return (
    <Select
      aria-label={label}
      className={clsx(
        "max-w-52 max-sm:max-w-none max-sm:flex-1 max-sm:basis-36",
        value !== null && "[&>select]:border-accent [&>select]:bg-accent-soft",
      )}
      value={value ?? ""}
      onChange={(event) =>
        onChange(options.find((option) => option.value === event.target.value)?.value ?? null)
      }
    >
      <option value="">{t("any", { label })}</option>
      {options.map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </Select>
  );
}

function DateBox(props: {
  label: string;
  value: string | null;
  onChange: (date: string | null) => void;
}): ReactNode {
  return (
    <DateInput
      aria-label={props.label}
      title={props.label}
      className="max-sm:flex-1 sm:w-34"
      value={props.value ?? ""}
      onChange={(date) => props.onChange(date || null)}
    />
  );
}

export interface DateRange {
  from: string | null;
  to: string | null;
}

/** Calendar dates (YYYY-MM-DD), both included. The server reads them in the business's time zone. */
export function DateRangeFilter({
  from,
  to,
  onChange,
}: DateRange & { onChange: (range: DateRange) => void }): ReactNode {
  const t = useTranslations("common.filters");
  return (
    <div className="flex items-start gap-1.5 max-sm:w-full">
      <DateBox label={t("from")} value={from} onChange={(date) => onChange({ from: date, to })} />
      <span aria-hidden className="leading-9 text-muted sm:leading-8">
        –
      </span>
      <DateBox label={t("to")} value={to} onChange={(date) => onChange({ from, to: date })} />
    </div>
  );
}
