import { Undo2 } from "lucide-react";
import type { ReactNode } from "react";

export function Logo(): ReactNode {
  return (
    <span className="inline-flex items-center gap-2 text-[15px] font-semibold tracking-tight">
      <span className="flex size-6 items-center justify-center rounded-md bg-accent-solid text-white">
        <Undo2 aria-hidden strokeWidth={2.5} className="size-3.5" />
      </span>
      Refund Desk
    </span>
  );
}
