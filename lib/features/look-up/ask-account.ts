import { isAppError } from "@/lib/base/errors/app-error";
import { recordFetched, type SaleOutcome } from "@/lib/core/recording/record-fetched";
import type { Connector, Connectors } from "@/lib/core/sending/connector";
import type { Fetched, FetchFailure } from "@/lib/core/sending/sale-source";
import type { Reader } from "@/lib/db/database";
import type { ProviderAccount } from "@/lib/db/models";
import { keepFetchedReturns } from "@/lib/features/listed-returns/keep-fetched-returns";
import { chooseSyncPartner } from "@/lib/features/sync/choose-partner";
import { fetchRequestFor } from "@/lib/features/sync/fetch-request";
import type { Desk } from "@/lib/platform/context/desk";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { LOOK_UP_LIMIT_MS } from "./limits";

export interface NotAsked {
  outcome: "not_asked";
  cause: FetchFailure["cause"] | "time_limit" | "no_partner";
}

export interface Askable {
  account: ProviderAccount;
  connector: Connector;
}

export const notAsked = (cause: NotAsked["cause"]): NotAsked => ({ outcome: "not_asked", cause });

/** The accounts whose provider can find a sale. One that no partner uses has no sales of ours. */
export async function readAskableAccounts(reader: Reader, connectors: Connectors): Promise<Askable[]> {
  const accounts = await reader.providerAccount.findMany({
    where: { grants: { some: {} } },
    orderBy: { name: "asc" },
  });
  return accounts.flatMap((account) => {
    const connector = connectors[account.connector];
    return connector?.sales?.find ? { account, connector } : [];
  });
}

/** The partner that gets the account's sales, if that is clear. */
export async function findClearPartner(reader: Reader, account: ProviderAccount): Promise<string | null> {
  try {
    return (await chooseSyncPartner(reader, account)).id;
  } catch (error) {
    if (isAppError(error)) return null;
    throw error;
  }
}

export async function withinTimeLimit<Result>(
  { clock }: Desk,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const limit = new AbortController();
  const cancel = clock.setTimer(LOOK_UP_LIMIT_MS, () => limit.abort());
  try {
    return await work(limit.signal);
  } finally {
    cancel();
  }
}

/** One question, outside any write. An answer that holds only unreadable rows is no "not there". */
export async function askAccount(
  desk: Desk,
  { account, connector }: Askable,
  { signal, ...question }: { by: "id" | "order"; text: string; signal: AbortSignal },
): Promise<(Fetched & { outcome: "read" }) | NotAsked> {
  if (signal.aborted) return notAsked("time_limit");
  const request = fetchRequestFor(desk, account, { connector, signal });
  if ("outcome" in request) return notAsked(request.cause);
  try {
    const page = await connector.sales?.find?.({ ...request, ...question });
    if (page?.outcome !== "read")
      return notAsked(signal.aborted ? "time_limit" : (page?.cause ?? "unreadable"));
    return page.sales.length === 0 && page.badRows.length > 0 ? notAsked("unreadable") : page;
  } catch (error) {
    if (signal.aborted) return notAsked("time_limit");
    desk.log.error({ err: error, accountId: account.id }, "A look-up failed");
    return notAsked("unreadable");
  }
}

/** The write is the provider's: support may ask, and may not record a payment on its own word. */
export async function recordLookUp(
  ctx: WriteContext,
  answer: { account: ProviderAccount; partnerId: string; fetched: Fetched },
): Promise<SaleOutcome[]> {
  const outcomes = await recordFetched(ctx, { ...answer, isLookUp: true });
  await keepFetchedReturns(ctx, answer);
  return outcomes;
}
