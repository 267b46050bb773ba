"use client";

import { type RefObject, useEffect, useEffectEvent, useState } from "react";

const hasFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes("Files") ?? false;

/** Takes files that are dropped or pasted anywhere in the input's dialog or form. Says whether some hover there. */
export function useDroppedFiles(
  input: RefObject<HTMLInputElement | null>,
  onFiles: (files: File[]) => void,
): boolean {
  const [isOver, setOver] = useState(false);
  const take = useEffectEvent(onFiles);

  useEffect(() => {
    const area = input.current?.closest("[role=dialog]") ?? input.current?.form;
    const isInside = ({ target }: Event): boolean =>
      target instanceof Node && Boolean(area?.contains(target));
    const listening = new AbortController();
    const options = { signal: listening.signal };

    // On the window: a file that misses the form would otherwise replace the page, with all that was typed.
    function onDrag(event: DragEvent): void {
      if (!hasFiles(event)) return;
      event.preventDefault();
      setOver(event.type === "dragover" && isInside(event));
      if (event.type === "drop" && isInside(event)) take([...(event.dataTransfer?.files ?? [])]);
    }
    function onPaste(event: ClipboardEvent): void {
      const { files, types } = event.clipboardData ?? new DataTransfer();
      // Cells from a spreadsheet come with a picture of themselves, and are meant as text.
      const isText = types.includes("text/plain") && types.includes("text/html");
      if (files.length === 0 || isText || !isInside(event)) return;
      event.preventDefault();
      take([...files]);
    }

    for (const type of ["dragover", "dragleave", "drop"] as const)
      window.addEventListener(type, onDrag, options);
    window.addEventListener("paste", onPaste, options);
    return () => listening.abort();
  }, [input]);

  return isOver;
}
