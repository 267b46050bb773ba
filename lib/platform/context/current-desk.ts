import "server-only";
import type { Desk } from "./desk";

// Next.js loads a module once per bundle, so the process's one desk is kept on the global object.
const holder = globalThis as { refundDesk?: Desk };

export function setCurrentDesk(desk: Desk): void {
  holder.refundDesk = desk;
}

/** The desk of the running server, for pages, actions and route handlers. */
export function currentDesk(): Desk {
  if (!holder.refundDesk) throw new Error("Start the server with `refund-desk serve`, not with `next start`");
  return holder.refundDesk;
}
