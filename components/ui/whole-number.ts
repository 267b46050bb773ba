/** What is not plain digits becomes a number that the server refuses, so that "1.000" is never read as 1. */
export function wholeNumber(text: string): number {
  return /^\s*\d{1,9}\s*$/.test(text) ? Number(text) : 0.5;
}
