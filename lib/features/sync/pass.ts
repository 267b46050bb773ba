import type { Pace } from "@/lib/base/spreadsheets/pace";
import type { Connector } from "@/lib/core/sending/connector";
import type { Desk } from "@/lib/platform/context/desk";
import type { SyncFailure } from "./sync-failure";
import type { SyncLease } from "./sync-lease";

export interface Tally {
  calls: number;
  pages: number;
  /** All that were read, the new ones among them. */
  sales: number;
  newSales: number;
  returns: number;
  badRows: number;
}

/** One turn at an account's lists, by the worker or by the command. */
export interface Pass {
  desk: Desk;
  lease: SyncLease;
  connector: Connector;
  partnerId: string;
  /** The first date whose sales' returns are listed. */
  salesSince: string;
  pace: Pace;
  tally: Tally;
  /** A reading that began before this starts again from its first page. */
  resumesSince?: Date;
  /** Waits and answers true if a failed page is to be asked for again within the pass. */
  retries?: (failure: SyncFailure, earlierTries: number) => Promise<boolean>;
  onPage?: (list: string, isLast: boolean) => void;
}

export const emptyTally = (): Tally => ({
  calls: 0,
  pages: 0,
  sales: 0,
  newSales: 0,
  returns: 0,
  badRows: 0,
});
