import type {
  Fetched,
  FetchedPage,
  FetchFailure,
  FetchRequest,
  SaleSource,
} from "@/lib/core/sending/sale-source";
import type { ProviderAccount } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { CONNECTORS } from "@/lib/providers/registry";
import { addFetched, nothingFetched } from "@/lib/providers/shared/fetched-rows";

interface SalesReader {
  /** All pages of a date, or the first failure. */
  day: (date: string) => Promise<Fetched | FetchFailure>;
  page: (date: string, cursor: string | null) => Promise<FetchedPage> | undefined;
  find: (by: "id" | "order", text: string) => Promise<FetchedPage> | undefined;
}

/** Calls a connector's `sales` by itself, with no call limit and no books. */
export function salesOf(desk: Desk, account: ProviderAccount, settings: object = {}): SalesReader {
  const source: SaleSource<unknown> = CONNECTORS[account.connector].sales ?? {};
  const awaitTurn = (): Promise<AbortSignal> => Promise.resolve(new AbortController().signal);
  const request: FetchRequest<unknown> = { desk, account, settings, awaitTurn };

  const page: SalesReader["page"] = (date, cursor) => source.listDay?.({ ...request, date, cursor });

  async function day(date: string): Promise<Fetched | FetchFailure> {
    const all = nothingFetched();
    let cursor: string | null = null;
    do {
      const read: FetchedPage | undefined = await page(date, cursor);
      if (!read) throw new Error(`${account.connector} has no list`);
      if (read.outcome === "failed") return read;
      addFetched(all, read);
      cursor = read.next;
    } while (cursor !== null);
    return all;
  }

  return { day, page, find: (by, text) => source.find?.({ ...request, by, text }) };
}
