"use client";

import { clsx } from "clsx";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import * as Popover from "radix-ui/popover";
import { type KeyboardEvent, type ReactNode, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { DAY_MS } from "@/lib/base/calendar/clock";
import { Button } from "./button";

const DAYS_BY_KEY: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -7,
  ArrowDown: 7,
};
const MONTHS_BY_KEY: Partial<Record<string, number>> = { PageUp: -1, PageDown: 1 };

const dateOf = (time: number): string => new Date(time).toISOString().slice(0, 10);
const daysAfter = (date: string, days: number): string => dateOf(Date.parse(date) + days * DAY_MS);

function firstOfMonth(date: string, monthsLater = 0): string {
  const day = new Date(date);
  return dateOf(Date.UTC(day.getUTCFullYear(), day.getUTCMonth() + monthsLater, 1));
}

/** Six weeks from a Monday, so that the buttons stay in place from month to month. */
function daysRound(date: string): string[] {
  const first = firstOfMonth(date);
  const sinceMonday = (new Date(first).getUTCDay() + 6) % 7;
  return Array.from({ length: 42 }, (_, index) => daysAfter(first, index - sinceMonday));
}

interface CalendarProps {
  /** The button that opened it. */
  button: HTMLElement;
  chosen: string;
  today: string;
  onPick: (date: string) => void;
  onClose: () => void;
}

/** A month to pick a day from. Arrows move by days and weeks, Page Up and Page Down by months. */
export function Calendar({ button, chosen, today, onPick, onClose }: CalendarProps): ReactNode {
  const t = useTranslations("common.date");
  const locale = useLocale();
  const [marked, setMarked] = useState(chosen || today);
  const markedButton = useRef<HTMLButtonElement>(null);
  const days = daysRound(marked);
  const write = (date: string, options: Intl.DateTimeFormatOptions): string =>
    new Date(date).toLocaleDateString(locale === "en" ? "en-GB" : locale, { timeZone: "UTC", ...options });

  function move(event: KeyboardEvent): void {
    const [byDays, byMonths] = [DAYS_BY_KEY[event.key], MONTHS_BY_KEY[event.key]];
    if (!byDays && !byMonths) return;
    event.preventDefault();
    flushSync(() => setMarked(byDays ? daysAfter(marked, byDays) : firstOfMonth(marked, byMonths)));
    markedButton.current?.focus();
  }

  const monthButton = (months: 1 | -1): ReactNode => (
    <Button
      variant="ghost"
      size="icon"
      aria-label={t(months > 0 ? "nextMonth" : "previousMonth")}
      onClick={() => setMarked(firstOfMonth(marked, months))}
    >
      {months > 0 ? <ChevronRight aria-hidden /> : <ChevronLeft aria-hidden />}
    </Button>
  );

  return (
    <Popover.Root open onOpenChange={onClose}>
      <Popover.Anchor virtualRef={{ current: button }} />
      <Popover.Portal>
        <Popover.Content
          aria-label={t("calendar")}
          align="end"
          sideOffset={4}
          collisionPadding={8}
          className="z-50 rounded-xl border bg-surface p-2 text-ink shadow-float"
          onOpenAutoFocus={(event) => {
            event.preventDefault();
            markedButton.current?.focus();
          }}
          onCloseAutoFocus={() => document.activeElement === document.body && button.focus()}
          // The button's own click closes it.
          onInteractOutside={(event) =>
            event.target instanceof Node && button.contains(event.target) && event.preventDefault()
          }
        >
          <div className="flex items-center justify-between">
            {monthButton(-1)}
            <p aria-live="polite" className="font-medium">
              {write(marked, { month: "long", year: "numeric" })}
            </p>
            {monthButton(1)}
          </div>
          <div className="grid grid-cols-7 text-center tabular-nums" onKeyDown={move}>
            {days.slice(0, 7).map((date) => (
              <span key={date} aria-hidden className="py-1 text-xs text-muted">
                {write(date, { weekday: "short" })}
              </span>
            ))}
            {days.map((date) => (
              <button
                key={`day ${date}`}
                ref={date === marked ? markedButton : undefined}
                type="button"
                tabIndex={date === marked ? 0 : -1}
                aria-label={write(date, { dateStyle: "long" })}
                aria-pressed={date === chosen}
                aria-current={date === today ? "date" : undefined}
                className={clsx(
                  "size-10 rounded-md hover:bg-subtle sm:size-8",
                  "aria-pressed:bg-accent-soft aria-pressed:font-semibold aria-pressed:text-accent",
                  date === today && "border border-control",
                  firstOfMonth(date) !== firstOfMonth(marked) && "text-muted",
                )}
                onClick={() => onPick(date)}
              >
                {Number(date.slice(8))}
              </button>
            ))}
          </div>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
