/**
 * Folds text for searching: no case and no marks, so İ, I, ı and i are one letter. The characters that LIKE
 * treats specially become a hyphen, which keeps a query plain text.
 */
export function foldText(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replaceAll("ı", "i")
    .replace(/[%_\\]/g, "-")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}
