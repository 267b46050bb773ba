"use client";

import { Command } from "cmdk";
import { Search, X } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import * as Radix from "radix-ui/dialog";
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useProblemText } from "@/components/dashboard/use-problem-text";
import { AskProviders } from "@/components/look-up/ask-providers";
import { buttonClass } from "@/components/ui/button-class";
import { Spinner } from "@/components/ui/spinner";
import { useAfterPause } from "@/components/ui/use-after-pause";
import { MAX_QUERY_LENGTH } from "@/lib/features/search/read-query";
import { useResultGroups } from "./use-result-groups";

interface PaletteProps {
  text: string;
  /** Enter was pressed ahead of the answer. It opens the best match for this text, never one for fewer letters. */
  entered: boolean;
  onEnter: () => void;
  onTextChange: (text: string) => void;
  onClose: () => void;
  /** Called once the palette has let go of the focus. */
  onClosed: () => void;
}

export function Palette({
  text,
  entered,
  onEnter,
  onTextChange,
  onClose,
  onClosed,
}: PaletteProps): ReactNode {
  const t = useTranslations("search");
  const common = useTranslations("common");
  const router = useRouter();
  const problemText = useProblemText();
  const input = useRef<HTMLInputElement>(null);
  const typed = text.trim().slice(0, MAX_QUERY_LENGTH);
  const q = useAfterPause(typed);
  const query = useLiveQuery("search.all", { q }, { enabled: q !== "", keepPrevious: true, pollMs: false });
  const waiting = typed !== "" && (q !== typed || query.isPending || query.isPlaceholderData);
  const groups = useResultGroups(typed, typed === "" ? undefined : query.data);
  const hrefs = groups.flatMap(({ entries }) => entries.map(({ href }) => href));
  const [first] = hrefs;

  // New results start at their best match, whatever was marked among the old.
  const listing = hrefs.join(" ");
  const [marked, setMarked] = useState({ listing: "", href: "" });
  const destination = entered && !waiting ? first : undefined;
  useEffect(() => {
    if (!destination) return;
    onClose();
    router.push(destination);
  }, [destination, onClose, router]);

  function holdEarlyEnter(event: KeyboardEvent): void {
    if (event.key !== "Enter" || !waiting) return;
    event.preventDefault();
    onEnter();
  }

  function open(href: string): void {
    onClose();
    router.push(href);
  }

  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 bg-overlay" />
        <Radix.Content
          aria-describedby={undefined}
          className="fixed inset-x-2 top-2 z-40 mx-auto max-w-2xl overflow-hidden rounded-xl border bg-surface shadow-float sm:top-[10dvh]"
          // Radix would select the text, and the next key would replace it.
          onOpenAutoFocus={(event) => {
            event.preventDefault();
            input.current?.focus();
            input.current?.setSelectionRange(text.length, text.length);
          }}
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            onClosed();
          }}
        >
          <Radix.Title className="sr-only">{t("label")}</Radix.Title>
          <Command
            loop
            label={t("label")}
            shouldFilter={false}
            vimBindings={false}
            value={marked.listing === listing ? marked.href : (first ?? "")}
            onValueChange={(href) => setMarked({ listing, href })}
          >
            <div className="flex items-center gap-2.5 border-b pr-12 pl-4 text-muted">
              {waiting ? <Spinner /> : <Search aria-hidden className="size-4 shrink-0" />}
              <Command.Input
                ref={input}
                value={text}
                maxLength={MAX_QUERY_LENGTH}
                placeholder={t("placeholder")}
                className="h-12 min-w-0 flex-1 text-base text-ellipsis text-ink outline-none"
                onValueChange={onTextChange}
                onKeyDown={holdEarlyEnter}
              />
            </div>
            <Command.List
              label={t("results")}
              hidden={hrefs.length === 0}
              className="max-h-[min(70dvh,38rem)] scroll-py-8 overflow-y-auto p-1.5"
            >
              {groups.map(({ heading, entries }) => (
                <Command.Group
                  key={heading}
                  heading={
                    <span className="block px-2.5 pt-2 pb-1 text-xs font-medium text-muted">{heading}</span>
                  }
                >
                  {entries.map(({ href, content }) => (
                    <Command.Item
                      key={href}
                      value={href}
                      onSelect={() => open(href)}
                      className="flex min-h-8 cursor-pointer items-center gap-2.5 rounded-md px-2.5 py-1 data-[selected=true]:bg-accent-soft"
                    >
                      {content}
                    </Command.Item>
                  ))}
                </Command.Group>
              ))}
            </Command.List>
          </Command>
          <div role="status" className="text-center wrap-anywhere text-muted not-empty:px-6 not-empty:py-8">
            {typed !== "" && query.error
              ? problemText(query.error.problem)
              : hrefs.length === 0 && (waiting ? t("searching") : t("nothing", { text: typed }))}
          </div>
          {typed !== "" && (
            <AskProviders
              key={typed}
              text={typed}
              isOffered={hrefs.length === 0 && !waiting && !query.error}
              onOpen={onClose}
            />
          )}
          <Radix.Close
            aria-label={common("close")}
            className={`${buttonClass({ variant: "ghost", size: "icon" })} absolute! top-2 right-2`}
          >
            <X aria-hidden />
          </Radix.Close>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
