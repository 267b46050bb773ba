import { clsx } from "clsx";
import type { ReactNode } from "react";
import { SOLID_TONES, type Tone } from "./tone";

const TRACK = "flex h-1.5 overflow-hidden rounded-full bg-pressed [print-color-adjust:exact]";

function widthOf(value: number, max: number): { width: string } {
  return { width: `${max > 0 ? Math.min(100, (value / max) * 100) : 0}%` };
}

interface BarProps {
  label: string;
  max: number;
}

export function ProgressBar({ label, value, max }: BarProps & { value: number }): ReactNode {
  return (
    <div role="progressbar" aria-label={label} aria-valuenow={value} aria-valuemax={max} className={TRACK}>
      <div className={SOLID_TONES.accent} style={widthOf(value, max)} />
    </div>
  );
}

/** Parts of a whole. The label says in words what the bar shows. */
export function StackedBar({
  label,
  parts,
  max,
  className,
}: BarProps & { parts: readonly { value: number; tone: Tone }[]; className?: string }): ReactNode {
  return (
    <div role="img" aria-label={label} className={clsx(TRACK, "gap-px", className)}>
      {parts.map(
        ({ value, tone }, index) =>
          value > 0 && (
            <div key={index} className={clsx("min-w-0.5", SOLID_TONES[tone])} style={widthOf(value, max)} />
          ),
      )}
    </div>
  );
}
