export type PromiseName =
  | "never more than was paid"
  | "never twice"
  | "never unapproved"
  | "never silently"
  | "never a guess about money"
  /** Refusing or stalling everything would keep the other five. */
  | "a good request is carried out";

/** Collects broken promises. Throwing would not do: the worker takes a connector's exception for a lost answer. */
export class Promises {
  readonly broken: string[] = [];

  check(promise: PromiseName, holds: boolean, detail: string): void {
    if (!holds) this.broken.push(`Broken promise "${promise}": ${detail}`);
  }
}
