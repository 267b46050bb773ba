import { useEffect } from "react";

/** Puts a count before the tab's title, as in "(3) Approvals". Next.js writes each page's title anew, so it watches. */
export function useTitleCount(count: number): void {
  useEffect(() => {
    if (count === 0) return;
    const prefix = `(${count}) `;
    function mark(): void {
      if (document.title && !document.title.startsWith(prefix)) document.title = prefix + document.title;
    }
    mark();
    const observer = new MutationObserver(mark);
    // A title that was streamed lies in the body.
    observer.observe(document.documentElement, { subtree: true, childList: true, characterData: true });
    return () => {
      observer.disconnect();
      if (document.title.startsWith(prefix)) document.title = document.title.slice(prefix.length);
    };
  }, [count]);
}
