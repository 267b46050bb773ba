import type { FetchedPage, FetchedSale, PageRequest, SaleSource } from "@/lib/core/sending/sale-source";
import { clockJob } from "@/lib/entry/worker/clock-job";
import type { Job } from "@/lib/entry/worker/job";
import { createRefundJob } from "@/lib/entry/worker/refund-job";
import { createSyncJob } from "@/lib/entry/worker/sync-job";
import { readSync, type SyncStatus } from "@/lib/features/sync/read-sync";
import { setSync } from "@/lib/features/sync/set-sync";
import { syncOnce, type SyncReport } from "@/lib/features/sync/sync-once";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { CONNECTORS } from "@/lib/providers/registry";
import type { TestDesk } from "./open-test-desk";
import { testDesk } from "./test-desk";

type Page = Partial<Omit<Extract<FetchedPage, { outcome: "read" }>, "next">>;
/** Answers in place of the page, or lets it through by giving nothing. */
type Hook = (signal: AbortSignal) => FetchedPage | undefined | Promise<FetchedPage | undefined>;

type OnceOptions = Partial<Parameters<typeof syncOnce>[1]> & { days: number };

interface ListingDesk {
  t: TestDesk;
  accountId: string;
  asAdmin: { actor: UserActor; accountId: string };
  jobs: Job[];
  pages: Map<string, Page[]>;
  hooks: Map<string, Hook>;
  /** The pages that were asked for since the last look. */
  takeAsked(): string[];
  switchOn(days: number, partnerId?: string): Promise<void>;
  status(): Promise<SyncStatus>;
  once(options: OnceOptions): Promise<SyncReport>;
  references(): Promise<string[]>;
  /** Holds a page's next request until it is aborted. Resolves once that request is out. */
  hang(page: string): Promise<void>;
}

export function saleOn(date: string, id: string, fields: Partial<FetchedSale> = {}): FetchedSale {
  const paidAt = new Date(`${date}T06:00:00Z`);
  return { id, orderId: null, status: "captured", amount: 100_00n, currency: "TRY", paidAt, ...fields };
}

/**
 * A desk whose sandbox account lists whatever pages a test gives it, for tests of when a sync reads what. The contract
 * suite covers the real connectors. A page is named by its list and its number, as in "2026-06-15 0" or "returns 1".
 */
export async function listingDesk({ listsReturns = false } = {}): Promise<ListingDesk> {
  const pages = new Map<string, Page[]>();
  const hooks = new Map<string, Hook>();
  const asked: string[] = [];
  async function answer(list: string, { cursor, awaitTurn }: PageRequest<unknown>): Promise<FetchedPage> {
    const signal = await awaitTurn();
    const index = Number(cursor ?? 0);
    asked.push(`${list} ${index}`);
    const all = pages.get(list) ?? [];
    const next = index + 1 < all.length ? String(index + 1) : null;
    const instead = await hooks.get(`${list} ${index}`)?.(signal);
    return instead ?? { outcome: "read", sales: [], returns: [], badRows: [], ...all[index], next };
  }
  const sales: SaleSource<unknown> = {
    listDay: (request) => answer(request.date, request),
    listReturns: listsReturns ? (request) => answer("returns", request) : undefined,
  };
  const connectors = { ...CONNECTORS, sandbox: { ...CONNECTORS.sandbox, sales } };
  const jobs = [clockJob, createRefundJob(connectors), createSyncJob(connectors)];
  const t = await testDesk({ jobs });
  const accountId = t.partner.partner.defaultAccountId;
  const asAdmin = { actor: t.users.admin, accountId };

  return {
    ...{ t, accountId, asAdmin, jobs, pages, hooks },
    takeAsked: () => asked.splice(0),
    switchOn: (days, partnerId) => setSync(t.desk, { ...asAdmin, on: true, days, partnerId }),
    status: () => readSync(t.desk, { ...asAdmin, connectors }),
    once: (options) => syncOnce(t.desk, { ...asAdmin, connectors, ...options }),
    async references() {
      const payments = await t.desk.db.read.payment.findMany({ orderBy: { reference: "asc" } });
      return payments.map(({ reference }) => reference);
    },
    hang: (page) =>
      new Promise<void>((reached) =>
        hooks.set(page, (signal) => {
          hooks.delete(page);
          reached();
          return new Promise((resolve) =>
            signal.addEventListener("abort", () =>
              resolve({ outcome: "failed", cause: "unreachable", message: null }),
            ),
          );
        }),
      ),
  };
}
