"use client";

import { ArrowDown, ArrowUp } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "./button";

interface MoveButtonsProps {
  /** What moves, for screen readers. */
  name: string;
  /** Counted from 1. */
  place: number;
  count: number;
  onMove: (place: number) => void;
}

/** Moves a row of an ordered list up or down by one. */
export function MoveButtons({ name, place, count, onMove }: MoveButtonsProps): ReactNode {
  const t = useTranslations("common.move");
  const moves = [
    { label: "up", Icon: ArrowUp, to: place - 1, reason: place === 1 ? t("first") : null },
    { label: "down", Icon: ArrowDown, to: place + 1, reason: place === count ? t("last") : null },
  ] as const;
  return moves.map(({ label, Icon, to, reason }) => (
    <Button
      key={label}
      variant="ghost"
      size="icon"
      aria-label={t(label, { name })}
      disabledReason={reason}
      reasonAs="tooltip"
      onClick={() => onMove(to)}
    >
      <Icon aria-hidden />
    </Button>
  ));
}
