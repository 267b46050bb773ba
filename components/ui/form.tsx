"use client";

import { clsx } from "clsx";
import type { ComponentProps, KeyboardEvent, ReactNode } from "react";

interface FormProps extends Omit<ComponentProps<"form">, "onSubmit"> {
  /** `field` gives the text of a named control. */
  onSubmit: (field: (name: string) => string) => unknown;
}

/** A form's `onKeyDown`, where the Enter that opened it must not also send it. */
export function ignoreHeldEnter(event: KeyboardEvent): void {
  if (event.repeat && event.key === "Enter") event.preventDefault();
}

/** A form that keeps what was typed when it is refused, and leaves validation to our own translated messages. */
export function Form({ onSubmit, className, ...props }: FormProps): ReactNode {
  return (
    <form
      noValidate
      // Sent before the page's script has loaded, a GET would put a password in the address.
      method="post"
      className={clsx("flex flex-col gap-4", className)}
      onSubmit={(event) => {
        event.preventDefault();
        // A control that cannot read its text still holds its earlier value, which nobody means to send.
        const unreadable = event.currentTarget.querySelector<HTMLElement>("[data-unreadable]");
        if (unreadable) return unreadable.focus();
        const data = new FormData(event.currentTarget);
        onSubmit((name) => {
          const value = data.get(name);
          return typeof value === "string" ? value : "";
        });
      }}
      {...props}
    />
  );
}
