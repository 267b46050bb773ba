import { clsx } from "clsx";

const VARIANTS = {
  primary: "bg-accent-solid text-white shadow-card hover:brightness-95",
  secondary: "border border-line-strong bg-surface text-ink shadow-card hover:bg-subtle",
  ghost: "text-muted hover:bg-pressed hover:text-ink",
  danger: "bg-danger-solid text-white shadow-card hover:brightness-95",
};

const SIZES = {
  sm: "h-7 gap-1.5 px-2.5 text-[13px]",
  md: "h-9 gap-2 px-3 sm:h-8",
  lg: "h-10 gap-2 px-4",
  icon: "size-9 sm:size-8",
};

export interface ButtonLook {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
}

/** The look of a button, for an element that cannot be one, such as a download link. */
export function buttonClass({ variant = "secondary", size = "md" }: ButtonLook = {}): string {
  return clsx(
    "inline-flex shrink-0 items-center justify-center rounded-md font-medium whitespace-nowrap select-none",
    "disabled:cursor-not-allowed disabled:opacity-55 aria-disabled:cursor-not-allowed aria-disabled:opacity-55",
    "print:hidden [&_svg]:size-4 [&_svg]:shrink-0",
    VARIANTS[variant],
    SIZES[size],
  );
}
