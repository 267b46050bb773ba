"use client";

import { useSyncExternalStore } from "react";

/** Tailwind's xl, from which the list and the panel stand side by side. */
const WIDE = "(min-width: 80rem)";

function subscribe(onChange: () => void): () => void {
  const media = matchMedia(WIDE);
  media.addEventListener("change", onChange);
  return () => media.removeEventListener("change", onChange);
}

export function useIsNarrow(): boolean {
  return useSyncExternalStore(
    subscribe,
    () => !matchMedia(WIDE).matches,
    () => false,
  );
}
