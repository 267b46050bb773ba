"use client";

import { clsx } from "clsx";
import { CalendarDays } from "lucide-react";
import { useLocale, useTimeZone, useTranslations } from "next-intl";
import { type ComponentProps, lazy, type ReactNode, Suspense, useId, useState } from "react";
import { readTypedDate } from "@/lib/base/calendar/read-typed-date";
import { calendarDateOf, writeTypedDate } from "@/lib/features/i18n/format-date";
import { useNow } from "./date-time";
import { useFieldControl } from "./field";
import { Input } from "./input";

const Calendar = lazy(() => import("./calendar").then(({ Calendar }) => ({ default: Calendar })));

interface DateInputProps extends Omit<ComponentProps<"input">, "value" | "defaultValue" | "onChange"> {
  /** YYYY-MM-DD, or YYYY-MM-DDTHH:MM with `withTime`, or empty. A form's `name` gives the same. */
  value?: string;
  defaultValue?: string;
  /** Is not told of text that is no date. Such text shows its error, and keeps a Form from being sent. */
  onChange?: (value: string) => void;
  withTime?: boolean;
}

/** Takes a date in the page's language. A native date input would use the browser's. */
export function DateInput({
  value,
  defaultValue = "",
  onChange,
  withTime,
  name,
  className,
  ...props
}: DateInputProps): ReactNode {
  const t = useTranslations("common.date");
  const locale = useLocale();
  const today = calendarDateOf(useNow(), useTimeZone() ?? "UTC");
  const field = useFieldControl();
  const errorId = useId();
  const [own, setOwn] = useState(defaultValue);
  const current = value ?? own;
  const [calendarAt, setCalendarAt] = useState<HTMLElement | null>(null);
  // What is being typed, and the value that it belongs to. Another value, as from the back button, replaces it.
  const [draft, setDraft] = useState<{ text: string; of: string; isFinished: boolean } | null>(null);
  const [seen, setSeen] = useState(current);
  if (seen !== current) {
    setSeen(current);
    if (draft?.of !== current) setDraft(null);
  }

  const text = draft?.text ?? writeTypedDate(current, locale);
  const read = (typed: string) => readTypedDate(typed, { thisYear: Number(today.slice(0, 4)), withTime });
  const reading = read(text);
  const problem = reading.ok || reading.problem === "empty" ? null : reading.problem;
  const error = draft?.isFinished ? problem : null;

  function change(date: string): void {
    setOwn(date);
    if (date !== current) onChange?.(date);
  }

  function type(typed: string): void {
    const next = read(typed);
    // On its way to 1.7.2026, the text passes through 1.7 and 1.7.20.
    const date = next.ok && next.hasFullYear ? next.value : typed === "" ? "" : current;
    setDraft({ text: typed, of: date, isFinished: false });
    change(date);
  }

  function finish(): void {
    if (!draft) return;
    setDraft(problem ? { ...draft, isFinished: true } : null);
    if (!problem) change(reading.ok ? reading.value : "");
  }

  function pick(date: string): void {
    const picked = withTime ? date + current.slice(date.length) : date;
    setCalendarAt(null);
    // Without an earlier time to keep, the day stands in the box until one is added.
    if (withTime && picked === date)
      return setDraft({ text: `${writeTypedDate(date, locale)} `, of: current, isFinished: true });
    setDraft(null);
    change(picked);
  }

  return (
    <div className={clsx("min-w-0", className)}>
      <div className="relative">
        <Input
          inputMode={withTime ? "text" : "decimal"}
          autoComplete="off"
          placeholder={t(withTime ? "timePattern" : "pattern")}
          aria-describedby={clsx(error && errorId, field["aria-describedby"]) || undefined}
          aria-invalid={error ? true : field["aria-invalid"]}
          data-unreadable={problem ?? undefined}
          className="w-full pr-8 tabular-nums"
          value={text}
          onChange={({ target }) => type(target.value)}
          onBlur={finish}
          onKeyDown={({ key }) => key === "Enter" && finish()}
          {...props}
        />
        <button
          type="button"
          aria-label={t("calendar")}
          aria-haspopup="dialog"
          aria-expanded={calendarAt !== null}
          disabled={props.disabled}
          className="absolute inset-y-0 right-0 flex w-8 items-center justify-center rounded-md text-muted enabled:hover:text-ink"
          onClick={({ currentTarget }) => setCalendarAt(calendarAt ? null : currentTarget)}
        >
          <CalendarDays aria-hidden className="size-4" />
        </button>
      </div>
      {name && <input type="hidden" name={name} value={current} />}
      {error && (
        <p id={errorId} role="alert" className="mt-1.5 text-xs font-medium text-danger">
          {t(error, { example: writeTypedDate(withTime ? `${today}T14:30` : today, locale) })}
        </p>
      )}
      {calendarAt && (
        <Suspense>
          <Calendar
            button={calendarAt}
            chosen={current.slice(0, today.length)}
            today={today}
            onPick={pick}
            onClose={() => setCalendarAt(null)}
          />
        </Suspense>
      )}
    </div>
  );
}
