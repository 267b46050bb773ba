"use client";

import { clsx } from "clsx";
import { type ComponentProps, type ReactNode, useId } from "react";
import { type ButtonLook, buttonClass } from "./button-class";
import { Link } from "./link";
import { Spinner } from "./spinner";

interface ButtonProps extends ComponentProps<"button">, ButtonLook {
  /** Shows a spinner and ignores presses, but keeps the focus. */
  pending?: boolean;
  /** Disables the button and says why. */
  disabledReason?: string | null;
  /** Where there is no room beside the button, the reason can be a tooltip. */
  reasonAs?: "text" | "tooltip";
}

export function Button({
  variant,
  size,
  pending = false,
  disabledReason,
  reasonAs = "text",
  type = "button",
  className,
  onClick,
  children,
  ...props
}: ButtonProps): ReactNode {
  const reasonId = useId();
  const inert = pending || Boolean(disabledReason);
  return (
    <>
      <button
        type={type}
        className={clsx(buttonClass({ variant, size }), className)}
        aria-disabled={inert || undefined}
        aria-busy={pending || undefined}
        aria-describedby={disabledReason ? reasonId : undefined}
        title={(reasonAs === "tooltip" && disabledReason) || undefined}
        onClick={inert ? (event) => event.preventDefault() : onClick}
        {...props}
      >
        {pending && <Spinner />}
        {children}
      </button>
      {disabledReason && (
        <span id={reasonId} hidden={reasonAs === "tooltip"} className="self-center text-xs text-muted">
          {disabledReason}
        </span>
      )}
    </>
  );
}

export function ButtonLink({
  variant,
  size,
  className,
  ...props
}: ComponentProps<typeof Link> & ButtonLook): ReactNode {
  return <Link className={clsx(buttonClass({ variant, size }), className)} {...props} />;
}
