import type { Desk } from "@/lib/platform/context/desk";

/** State of this process, made at first use. It lives on the desk, because Next.js loads a module once per bundle. */
export function perDesk<State>(name: string, create: () => State): (desk: Desk) => State {
  const key = Symbol.for(`refund-desk ${name}`);
  return (desk) => ((desk as Desk & Record<symbol, State>)[key] ??= create());
}
