"use client";

import { useEffectEvent, useLayoutEffect } from "react";

const KEYS_OFF = "refund-desk.queue-keys-off";
const TYPING = "input:not([type=checkbox]), textarea, select, [role=menu]";

/** Single keys can get in the way of speech input, so each browser can turn them off. */
export function keysAreOn(): boolean {
  return localStorage.getItem(KEYS_OFF) === null;
}

export function turnKeys(on: boolean): void {
  if (on) localStorage.removeItem(KEYS_OFF);
  else localStorage.setItem(KEYS_OFF, "true");
}

function isForQueue({ repeat, ctrlKey, metaKey, altKey, defaultPrevented, target }: KeyboardEvent): boolean {
  if (repeat || ctrlKey || metaKey || altKey || defaultPrevented) return false;
  if (target instanceof Element && target.closest(TYPING)) return false;
  // On a narrow screen the request's own panel is a dialog too.
  const dialogs = [...document.querySelectorAll("[role=dialog]")];
  return dialogs.every((dialog) => dialog.querySelector("[data-request]")) && keysAreOn();
}

export type KeyHandlers = Partial<Record<string, (event: KeyboardEvent) => void>>;

/** Calls the handler of a key, named in lower case. A key that is held down counts once. */
export function useQueueKeys(handlers: KeyHandlers): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const handler = handlers[event.key.toLowerCase()];
    if (!handler || !isForQueue(event)) return;
    event.preventDefault();
    handler(event);
  });
  // Before the paint, so that no key is lost once the queue can be seen.
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    window.addEventListener("keydown", listener);
    return () => window.removeEventListener("keydown", listener);
  }, []);
}
