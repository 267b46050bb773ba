import type { Fetched, FetchFailure, FetchRequest, SaleSource } from "@/lib/core/sending/sale-source";
import { CONNECTORS } from "@/lib/providers/registry";
import type { Desk } from "@/lib/platform/context/desk";
import type { ProviderAccount } from "@/lib/db/models";

/** Calls a connector's `sales` by itself, with no call limit and no books. */
export function salesOf(desk: Desk, account: ProviderAccount, settings: object = {}) {
  const source: SaleSource<unknown> = CONNECTORS[account.connector].sales ?? {};
  const awaitTurn = (): Promise<AbortSignal> => Promise.resolve(new AbortController().signal);
  const request: FetchRequest<unknown> = { desk, account, settings, awaitTurn };

  async function readAll(list: { date: string } | { salesSince: string }): Promise<Fetched | FetchFailure> {
    const all: Fetched = { sales: [], returns: [], badRows: [] };
    let cursor: string | null = null;
    do {
      const paged: FetchRequest<unknown> & { cursor: string | null } = { ...request, cursor };
      const page = await ("date" in list
        ? source.listDay?.({ ...paged, ...list })
        : source.listReturns?.({ ...paged, ...list }));
      if (!page) throw new Error(`${account.connector} has no such list`);
      if (page.outcome === "failed") return page;
      all.sales.push(...page.sales);
      all.returns.push(...page.returns);
      all.badRows.push(...page.badRows);
      cursor = page.next;
    } while (cursor !== null);
    return all;
  }

  return {
    day: (date: string) => readAll({ date }),
    returnsSince: (salesSince: string) => readAll({ salesSince }),
    page: (date: string, cursor: string | null) => source.listDay?.({ ...request, date, cursor }),
    find: (by: "id" | "order", text: string) => source.find?.({ ...request, by, text }),
  };
}
