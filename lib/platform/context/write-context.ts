import "server-only";
import type { Tx } from "@/lib/db/database";
import type { Actor } from "@/lib/platform/permissions/actor";
import type { Desk } from "./desk";

/** One write in progress: who makes it, and the one moment at which all of it happens. */
export interface WriteContext {
  desk: Desk;
  tx: Tx;
  actor: Actor;
  now: Date;
}

export function runWrite<Result>(
  desk: Desk,
  actor: Actor,
  work: (ctx: WriteContext) => Promise<Result>,
): Promise<Result> {
  return desk.db.write((tx) => work({ desk, tx, actor, now: desk.clock.now() }));
}

export function wakeAfterCommit({ desk, tx }: Pick<WriteContext, "desk" | "tx">, job: string): void {
  tx.afterCommit(() => desk.signals.emit("work", job));
}
