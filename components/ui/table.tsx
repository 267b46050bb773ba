import { clsx } from "clsx";
import { ArrowDown, ArrowUp, ChevronsUpDown } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Link } from "./link";

/** Scrolls sideways when it does not fit. Takes a plain thead and tbody. */
export function Table({
  label,
  className,
  ...props
}: ComponentProps<"table"> & { label: string }): ReactNode {
  return (
    <div tabIndex={0} className="relative overflow-x-auto -outline-offset-2">
      <table aria-label={label} className={clsx("w-full text-left text-[13px]", className)} {...props} />
    </div>
  );
}

export function Tr({
  selected,
  className,
  ...props
}: ComponentProps<"tr"> & { selected?: boolean }): ReactNode {
  return (
    <tr
      aria-current={selected || undefined}
      className={clsx(
        "relative border-b last:border-b-0",
        selected ? "bg-accent-soft" : "has-data-row-link:hover:bg-subtle",
        className,
      )}
      {...props}
    />
  );
}

const HIDDEN_BELOW = { sm: "max-sm:hidden", md: "max-md:hidden", lg: "max-lg:hidden", xl: "max-xl:hidden" };

interface CellLook {
  /** Right-aligned, in tabular figures. */
  numeric?: boolean;
  hideBelow?: keyof typeof HIDDEN_BELOW;
}

function cellClass({ numeric, hideBelow }: CellLook): string {
  return clsx(
    "px-2 first:pl-4 last:pr-4 sm:px-3",
    numeric && "text-right whitespace-nowrap tabular-nums",
    hideBelow && HIDDEN_BELOW[hideBelow],
  );
}

interface ThProps extends ComponentProps<"th">, CellLook {
  /** With `onSort`: the direction when the table is sorted by this column. */
  sorted?: "asc" | "desc" | null;
  onSort?: () => void;
}

const SORTS = {
  asc: { name: "ascending", Icon: ArrowUp },
  desc: { name: "descending", Icon: ArrowDown },
  none: { name: undefined, Icon: ChevronsUpDown },
} as const;

export function Th({
  numeric,
  hideBelow,
  sorted,
  onSort,
  className,
  children,
  ...props
}: ThProps): ReactNode {
  const { name, Icon } = SORTS[sorted ?? "none"];
  return (
    <th
      scope="col"
      aria-sort={name}
      className={clsx(
        cellClass({ numeric, hideBelow }),
        "h-9 border-b text-xs font-medium whitespace-nowrap text-muted",
        className,
      )}
      {...props}
    >
      {onSort ? (
        <button
          type="button"
          onClick={onSort}
          className={clsx("inline-flex h-6 items-center gap-1 rounded hover:text-ink", sorted && "text-ink")}
        >
          {children}
          <Icon aria-hidden className="size-3.5" />
        </button>
      ) : (
        children
      )}
    </th>
  );
}

export function Td({ numeric, hideBelow, className, ...props }: ComponentProps<"td"> & CellLook): ReactNode {
  return <td className={clsx(cellClass({ numeric, hideBelow }), "h-10 py-1.5", className)} {...props} />;
}

/** A link that makes its whole row clickable. Another control in the row needs `relative z-1`. */
export function RowLink({ className, ...props }: ComponentProps<typeof Link>): ReactNode {
  return (
    <Link
      data-row-link

      className={clsx("rounded-xs font-medium after:absolute after:inset-0", className)}
      {...props}
    />
  );
}
