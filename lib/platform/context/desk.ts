import type { LookupAddress } from "node:dns";
import type { EventEmitter } from "node:events";
import type { Logger } from "pino";
import type { Clock } from "@/lib/base/calendar/clock";
import type { Database, Tx } from "@/lib/db/database";
import type { InstallationKind, Payment, Prisma, Refund, RefundRecord } from "@/lib/db/models";
import type { Secrets } from "./secrets";
import type { Settings } from "./settings";
import type { WriteContext } from "./write-context";

/** Hints within one process, sent after a commit. Other processes learn the same by polling. */
export type Signals = EventEmitter<{
  /** The background job of this name has new work. */
  work: [job: string];
  /** The installation has a new encryption key. Every use of the database now fails with this error. */
  keyReplaced: [error: Error];
  refundChanged: [refund: RefundRecord];
}>;

/**
 * What follows from a change in the same commit, such as webhooks and totals. The core tells of each change here,
 * and so need not know who follows it.
 */
export interface Followers {
  /** `before` is null for a new payment. */
  paymentChanged(tx: Tx, before: Payment | null, after: Prisma.PaymentCreateManyInput): void;
  /** `before` is null for a new refund. */
  refundStatusChanged(ctx: WriteContext, before: Refund | null, after: RefundRecord): void;
  refundChangedAccount(tx: Tx, before: Refund, after: Refund): void;
}

/** Everything that an operation needs from outside. A process has one. */
export interface Desk {
  kind: InstallationKind;
  db: Database;
  clock: Clock;
  settings: Settings;
  secrets: Secrets;
  /** For `signLink`. */
  linkKey: string;
  log: Logger;
  signals: Signals;
  followers: Followers;
  /** Takes the place of the system's resolver and trusted certificates in calls to providers. */
  network?: { resolve?: (hostname: string) => Promise<LookupAddress[]>; ca?: string };
}
