import { InvalidArgumentError } from "commander";

/** Reads a tool's option that counts something. */
export function readCount(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError("Must be a whole number above zero.");
  return Number(text);
}
