"use client";

import { clsx } from "clsx";
import { Ellipsis } from "lucide-react";
import * as Radix from "radix-ui/dropdown-menu";
import type { ReactNode } from "react";
import { buttonClass } from "./button-class";

/** Further actions behind a "…" button. */
export function Menu({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger
        aria-label={label}
        className={clsx(buttonClass({ variant: "ghost", size: "icon" }), "relative z-1")}
      >
        <Ellipsis aria-hidden />
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          align="end"
          sideOffset={4}
          className="z-50 min-w-48 rounded-lg border bg-surface p-1 shadow-float"
        >
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

interface MenuItemProps {
  onSelect: () => void;
  danger?: boolean;
  /** Disables the item and says why. */
  disabledReason?: string | null;
  children: ReactNode;
}

export function MenuItem({ onSelect, danger, disabledReason, children }: MenuItemProps): ReactNode {
  return (
    <Radix.Item
      // Not `disabled`, which would keep the keyboard from reaching the reason.
      aria-disabled={Boolean(disabledReason) || undefined}
      onSelect={disabledReason ? (event) => event.preventDefault() : onSelect}
      className={clsx(
        "rounded-md px-2.5 py-1.5 outline-none data-highlighted:bg-pressed",
        disabledReason ? "text-muted" : ["cursor-pointer", danger && "text-danger"],
      )}
    >
      {children}
      {disabledReason && <span className="block max-w-60 text-xs">{disabledReason}</span>}
    </Radix.Item>
  );
}
