import { clsx } from "clsx";
import type { ComponentProps, ReactNode } from "react";
import { SOFT_TONES, type Tone } from "./tone";

export function Badge({
  tone = "neutral",
  className,
  ...props
}: ComponentProps<"span"> & { tone?: Tone }): ReactNode {
  return (
    <span
      className={clsx(
        "inline-flex h-5 shrink-0 items-center gap-1 rounded px-1.5 align-middle text-xs font-medium whitespace-nowrap [&_svg]:size-3",
        SOFT_TONES[tone],
        className,
      )}
      {...props}
    />
  );
}
