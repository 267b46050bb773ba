/**
 * What makes a spreadsheet run a cell of a text file. Text that only looks guarded is guarded too, so that reading
 * our own files gives back exactly what was written.
 */
const NEEDS_GUARD = /^('*[=+\-@\t\r＝＋－＠]|'+\d+$)/;

export function guardFormula(text: string): string {
  return NEEDS_GUARD.test(text) ? `'${text}` : text;
}

/** Undoes our guard, and `="007"` and `'007`, by which other programs keep leading zeros. */
export function unguardText(text: string): string {
  if (text.startsWith("'")) return NEEDS_GUARD.test(text) ? text.slice(1) : text;
  return text.startsWith('="') ? (/^="([^"]*)"$/.exec(text)?.[1] ?? text) : text;
}
