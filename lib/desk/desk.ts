import type { LookupAddress } from "node:dns";
import type { EventEmitter } from "node:events";
import type { Logger } from "pino";
import type { Clock } from "@/lib/calendar/clock";
import type { Database } from "@/lib/db/database";
import type { InstallationKind } from "@/lib/db/models";
import type { RefundRecord } from "@/lib/refunds/refund-record";
import type { Secrets } from "./secrets";
import type { Settings } from "./settings";

/** Hints within one process, sent after a commit. Other processes learn the same by polling. */
export type Signals = EventEmitter<{
  /** The background job of this name has new work. */
  work: [job: string];
  refundChanged: [refund: RefundRecord];
}>;

/** Everything that an operation needs from outside. A process has one. */
export interface Desk {
  kind: InstallationKind;
  db: Database;
  clock: Clock;
  settings: Settings;
  secrets: Secrets;
  log: Logger;
  signals: Signals;
  /** Takes the place of the system's resolver and trusted certificates in calls to providers. */
  network?: { resolve?: (hostname: string) => Promise<LookupAddress[]>; ca?: string };
}
