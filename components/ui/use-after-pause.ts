"use client";

import { useEffect, useState } from "react";

const TYPING_PAUSE_MS = 120;

/** The text as it stood at the last pause in typing. */
export function useAfterPause(text: string): string {
  const [paused, setPaused] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setPaused(text), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return paused;
}
