import { foldText } from "./fold-text";

/** Without initials, which say too little either way. */
function wordsOf(name: string): string[] {
  return foldText(name.replace(/['’]/g, "")).match(/[\p{L}\p{N}]{2,}/gu) ?? [];
}

/** Whether two names differ only in case, Turkish letters, order, or given names that one of them leaves out. */
export function isSameName(one: string, other: string): boolean {
  const [shorter = [], longer = []] = [wordsOf(one), wordsOf(other)].sort((a, b) => a.length - b.length);
  if (shorter.length === 0 || !shorter.every((word) => longer.includes(word))) return false;
  return (
    longer.every((word) => shorter.includes(word)) ||
    (shorter.length > 1 && shorter.includes(longer.at(-1) ?? ""))
  );
}
