import { readAccountSettings } from "@/lib/core/sending/account-settings";
import type { Connector } from "@/lib/core/sending/connector";
import type { FetchFailure, FetchRequest } from "@/lib/core/sending/sale-source";
import { SEND_DEADLINE_MS } from "@/lib/core/sending/schedule";
import type { ProviderAccount } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { awaitFreeTurn } from "./await-turn";

interface FetchOptions {
  connector: Connector;
  /** Ends the wait for a turn and the request that is out. Give one wherever a caller waits: refunds go first. */
  signal?: AbortSignal;
}

/**
 * What a connector needs for one page or look-up, within the account's call limit. Gives a failure, which has an
 * `outcome`, when the account's settings cannot be used.
 */
export function fetchRequestFor(
  desk: Desk,
  account: ProviderAccount,
  { connector, signal }: FetchOptions,
): FetchRequest<unknown> | FetchFailure {
  const read = readAccountSettings(desk, connector, account);
  if ("problem" in read) return { outcome: "failed", cause: "credentials", message: read.problem };
  return {
    desk,
    account,
    settings: read.settings,
    async awaitTurn() {
      if (account.callsPerMinute) await awaitFreeTurn(desk, account.id, signal);
      // Nothing tells when the request has ended, and this timer, unlike the clock's, keeps no process alive.
      const deadline = AbortSignal.timeout(SEND_DEADLINE_MS);
      return signal ? AbortSignal.any([signal, deadline]) : deadline;
    },
  };
}
