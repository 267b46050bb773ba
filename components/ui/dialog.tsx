"use client";

import { clsx } from "clsx";
import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import * as Radix from "radix-ui/dialog";
import { type ReactNode, useRef } from "react";
import { buttonClass } from "./button-class";

interface OverlayProps {
  open: boolean;
  onClose: () => void;
  title: ReactNode;
  description?: ReactNode;
  children?: ReactNode;
}

const FIRST_CONTROL = "input:not([type=hidden],[type=radio],:disabled), textarea, select";

function Overlay(props: OverlayProps & { className: string; children: ReactNode }): ReactNode {
  const t = useTranslations("common");
  const content = useRef<HTMLDivElement>(null);
  const opener = useRef<Element>(null);
  return (
    <Radix.Root open={props.open} onOpenChange={(open) => open || props.onClose()}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 bg-overlay print:hidden" />
        <Radix.Content
          ref={content}
          {...(props.description ? {} : { "aria-describedby": undefined })}
          className={clsx("fixed z-40 flex flex-col bg-surface shadow-float outline-none", props.className)}
          onOpenAutoFocus={(event) => {
            event.preventDefault();
            opener.current = document.activeElement;
            const find = (selector: string) => content.current?.querySelector<HTMLElement>(selector);
            (
              find("[data-autofocus]") ??
              find(FIRST_CONTROL) ??
              find("[type=submit]") ??
              content.current
            )?.focus();
          }}
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            const focusIsFree = document.activeElement === document.body;
            if (focusIsFree && opener.current instanceof HTMLElement) opener.current.focus();
          }}
          // A stray click must not throw away what was typed, or a secret that is never shown again.
          onInteractOutside={(event) =>
            content.current?.querySelector("form, [data-shown-once]") && event.preventDefault()
          }
        >
          <div className="px-5 pt-5 pb-3">
            <Radix.Title className="pr-8 text-base font-semibold wrap-anywhere">{props.title}</Radix.Title>
            {props.description && (
              <Radix.Description className="mt-1 wrap-anywhere text-muted">
                {props.description}
              </Radix.Description>
            )}
            <Radix.Close
              aria-label={t("close")}
              className={clsx(buttonClass({ variant: "ghost", size: "icon" }), "absolute top-4 right-3")}
            >
              <X aria-hidden />
            </Radix.Close>
          </div>
          {props.children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

const WIDTHS = { sm: "sm:max-w-md", md: "sm:max-w-lg", lg: "sm:max-w-3xl" };

/** Its content exists only while it is open. Focus starts on `data-autofocus`, else on the first control. */
export function Dialog({
  size = "md",
  children,
  ...props
}: OverlayProps & { size?: keyof typeof WIDTHS }): ReactNode {
  return (
    <Overlay
      {...props}
      className={clsx(
        "inset-x-0 bottom-0 mx-auto max-h-[92dvh] rounded-t-xl border sm:top-[8dvh] sm:bottom-auto sm:max-h-[84dvh] sm:rounded-xl",
        WIDTHS[size],
      )}
    >
      <div className="overflow-y-auto px-5 pt-1 pb-5">{children}</div>
    </Overlay>
  );
}

/** The buttons at the end of a dialog or form, the main one last. */
export function DialogActions({ children }: { children: ReactNode }): ReactNode {
  return <div className="flex flex-wrap items-center justify-end gap-2 pt-2">{children}</div>;
}

/** A modal sheet at the side; on a phone it fills the screen. */
export function SidePanel({
  footer,
  side = "right",
  children,
  ...props
}: OverlayProps & { footer?: ReactNode; side?: "left" | "right" }): ReactNode {
  return (
    <Overlay
      {...props}
      className={clsx(
        "inset-y-0",
        side === "right" ? "right-0 w-full border-l sm:max-w-xl" : "left-0 w-72 border-r",
      )}
    >
      <div tabIndex={0} className="flex-1 overflow-y-auto px-5 pt-1 pb-5 -outline-offset-2">
        {children}
      </div>
      {footer && (
        <div className="flex flex-wrap items-center justify-end gap-2 border-t px-5 py-3">{footer}</div>
      )}
    </Overlay>
  );
}
