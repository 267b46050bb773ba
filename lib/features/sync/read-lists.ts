import { newId } from "@/lib/base/text/new-id";
import type { Fetched, FetchedPage } from "@/lib/core/sending/sale-source";
import type { SyncCursor } from "@/lib/db/models";
import { fetchRequestFor } from "./fetch-request";
import { MAX_PAGES_PER_LIST, RETURNS_LIST } from "./limits";
import type { Pass } from "./pass";
import { recordPage } from "./record-page";
import { saveCursor } from "./save-position";
import { endsPass, type SyncFailure } from "./sync-failure";
import { PassEnded } from "./sync-lease";

/** After so many lists in a row have failed, the fault is taken to be the provider's and not a day's. */
const MAX_FAILED_LISTS_IN_A_ROW = 3;

export type ListFailure = SyncFailure & { list: string };
type Page = Fetched & { next: string | null };

async function openCursor(
  { desk, lease, salesSince, resumesSince }: Pass,
  list: string,
): Promise<SyncCursor> {
  const name = { providerAccountId: lease.account.id, list };
  const stored = await desk.db.read.syncCursor.findUnique({ where: { providerAccountId_list: name } });
  const since = list === RETURNS_LIST ? salesSince : null;
  const reachesFarEnough = (stored?.salesSince ?? "") <= (since ?? "");
  if (stored?.cursor && reachesFarEnough && !(resumesSince && stored.startedAt < resumesSince)) return stored;
  const start = { readingId: newId(), cursor: null, pages: 0, startedAt: desk.clock.now(), failedAt: null };
  return { ...name, ...start, salesSince: since };
}

async function askForPage(pass: Pass, at: SyncCursor, signal: AbortSignal): Promise<FetchedPage | undefined> {
  const { desk, lease, connector, tally } = pass;
  const fetch = fetchRequestFor(desk, lease.account, { connector, signal });
  if ("outcome" in fetch) return fetch;
  const awaitTurn = (): Promise<AbortSignal> => {
    tally.calls += 1;
    return fetch.awaitTurn();
  };
  const request = { ...fetch, awaitTurn, cursor: at.cursor };
  return at.salesSince
    ? connector.sales?.listReturns?.({ ...request, salesSince: at.salesSince })
    : connector.sales?.listDay?.({ ...request, date: at.list });
}

async function fetchPage(pass: Pass, at: SyncCursor): Promise<Page | SyncFailure> {
  const { desk, lease } = pass;
  for (let tries = 0; ; tries += 1) {
    if (lease.signal.aborted) throw new PassEnded();
    // A signal for each page, since one keeps a trace of every request that hung on it.
    const page = new AbortController();
    const end = (): void => page.abort();
    lease.signal.addEventListener("abort", end);
    const answer = await askForPage(pass, at, page.signal)
      .catch((error: unknown) => desk.log.error({ err: error, list: at.list }, "A connector failed"))
      .finally(() => lease.signal.removeEventListener("abort", end));
    // Whatever a call that we cut short answers, it says nothing about the provider.
    if (page.signal.aborted) throw new PassEnded();
    if (!answer) return { cause: "internal", message: null };
    if (answer.outcome === "read") {
      const goesRound = answer.next === at.cursor || at.pages + 1 >= MAX_PAGES_PER_LIST;
      if (answer.next === null || !goesRound) return answer;
      return { cause: "unreadable", message: "The provider's list does not end." };
    }
    if (!(await pass.retries?.(answer, tries))) return answer;
  }
}

/** Reads on from where the list was left, to its end or until `isTimeUp`. */
async function readList(pass: Pass, list: string, isTimeUp: () => boolean): Promise<SyncFailure | boolean> {
  let at = await openCursor(pass, list);
  const resumedAt = at.pages;
  do {
    const page = await fetchPage(pass, at);
    if ("cause" in page) {
      // A cursor that has failed twice may have expired, and would then fail for ever.
      const isSuspect = !endsPass(page) && at.failedAt !== null && at.pages === resumedAt;
      const cursor = isSuspect ? null : at.cursor;
      await pass.lease.write((ctx) => saveCursor(ctx, { ...at, cursor, failedAt: ctx.now }));
      return page;
    }
    at = { ...at, cursor: page.next, pages: at.pages + 1, failedAt: null };
    await recordPage(pass, at, page);
    pass.onPage?.(list, page.next === null);
    if (page.next === null) return true;
  } while (!isTimeUp());
  return false;
}

export interface ListsRead {
  read: string[];
  failures: ListFailure[];
}

/** Reads lists in turn. One that fails stays unread, and holds up no other unless the whole provider is at fault. */
export async function readLists(
  pass: Pass,
  lists: readonly string[],
  { read, failures }: ListsRead,
  isTimeUp: (list: string) => boolean = () => false,
): Promise<void> {
  let failedInARow = 0;
  for (const list of lists) {
    if (isTimeUp(list)) return;
    const ended = await readList(pass, list, () => isTimeUp(list));
    if (typeof ended === "boolean") {
      failedInARow = 0;
      if (ended) read.push(list);
      continue;
    }
    const { cause, message, retryAfterMs } = ended;
    failures.push({ list, cause, message, retryAfterMs });
    failedInARow += 1;
    if (endsPass(ended) || failedInARow === MAX_FAILED_LISTS_IN_A_ROW) return;
  }
}
