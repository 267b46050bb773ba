"use client";

import { Search } from "lucide-react";
import dynamic from "next/dynamic";
import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useRef, useState, useSyncExternalStore } from "react";
import { Input } from "@/components/ui/input";
import { Kbd } from "@/components/ui/kbd";

const Palette = dynamic(() => import("./palette").then((module) => module.Palette), { ssr: false });

function isShortcut(event: KeyboardEvent): boolean {
  if (event.metaKey || event.ctrlKey) return event.key.toLowerCase() === "k";
  const typing = event.target instanceof Element && event.target.closest("input, textarea, select");
  return event.key === "/" && !typing;
}

function useShortcutName(): string {
  return useSyncExternalStore(
    () => () => {},
    () => (/Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘K" : "Ctrl K"),
    () => "Ctrl K",
  );
}

/** A real input, so that what is typed while the palette's code loads is kept, and is no page's shortcut. */
export function SearchBar(): ReactNode {
  const t = useTranslations("search");
  const input = useRef<HTMLInputElement>(null);
  const opener = useRef<Element>(null);
  const [text, setText] = useState<string | null>(null);

  const [enteredText, setEnteredText] = useState<string | null>(null);

  function type(next: string | null): void {
    setEnteredText(null);
    setText(next);
  }

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (!isShortcut(event)) return;
      event.preventDefault();
      // Leaving the page would throw away what a dialog holds.
      if (document.querySelector("[role=dialog]")) return;
      opener.current = document.activeElement;
      input.current?.focus();
      setText((typed) => typed ?? "");
    }
    document.addEventListener("keydown", onKeyDown);
    return () => document.removeEventListener("keydown", onKeyDown);
  }, []);

  function returnFocus(): void {
    if (opener.current instanceof HTMLElement && document.activeElement === document.body)
      opener.current.focus();
    opener.current = null;
  }

  return (
    <div role="search" aria-label={t("label")} className="relative max-w-md">
      <Search
        aria-hidden
        className="pointer-events-none absolute top-1/2 left-2.5 size-4 -translate-y-1/2 text-muted"
      />
      <Input
        ref={input}
        aria-label={t("label")}
        aria-keyshortcuts="Control+K Meta+K /"
        placeholder={t("label")}
        autoComplete="off"
        className="w-full pl-8 text-ellipsis sm:pr-16"
        value={text ?? ""}
        onClick={() => setText(text ?? "")}
        onChange={(event) => type(event.target.value)}
        onKeyDown={({ key }) => {
          if (key === "Enter") setEnteredText(text);
          if (key === "Escape") type(null);
        }}
      />
      <span className="pointer-events-none absolute top-1/2 right-2 flex -translate-y-1/2 text-muted">
        <Kbd decorative>{useShortcutName()}</Kbd>
      </span>
      {text !== null && (
        <Palette
          text={text}
          entered={enteredText === text}
          onEnter={() => setEnteredText(text)}
          onTextChange={type}
          onClose={() => type(null)}
          onClosed={returnFocus}
        />
      )}
    </div>
  );
}
