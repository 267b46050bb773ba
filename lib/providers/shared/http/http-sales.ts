import { tidyForeignText } from "@/lib/base/text/schemas";
import type {
  Fetched,
  FetchedPage,
  FetchFailure,
  FetchRequest,
  SaleSource,
} from "@/lib/core/sending/sale-source";
import type { Unpaid } from "@/lib/core/sending/sort-code";
import { type Client, createFetchClient, type HttpSettings } from "./client";

export interface HttpFetch<Settings> extends FetchRequest<Settings> {
  client: Client;
}

export type Page = Fetched & { next: string | null };

type Paged<Settings> = HttpFetch<Settings> & { cursor: string | null };
export type DayRequest<Settings> = Paged<Settings> & { date: string };
export type ReturnsRequest<Settings> = Paged<Settings> & { salesSince: string };
export type FindRequest<Settings> = HttpFetch<Settings> & { by: "id" | "order"; text: string };

/** A `SaleSource` whose functions get a client, and throw a `FetchError` when a page cannot be read. */
export interface HttpSales<Settings> {
  listDay?: (request: DayRequest<Settings>) => Promise<Page>;
  listReturns?: (request: ReturnsRequest<Settings>) => Promise<Page>;
  findsOnlyById?: true;
  mayMissOrders?: true;
  find: (request: FindRequest<Settings>) => Promise<Fetched>;
}

const MAX_MESSAGE_LENGTH = 300;

export class FetchError extends Error {
  constructor(
    readonly reason: FetchFailure["cause"],
    message: string,
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}

/** What a request's failure means for a reading. `status` is null when no answer came. */
export function fetchErrorOf({ failure, status }: { failure: Unpaid; status?: number | null }): FetchError {
  const message = failure.message ?? failure.code ?? "";
  if (failure.code === "unreadable_answer" || failure.code === "answer_too_large")
    return new FetchError("unreadable", message);
  if (status === null) return new FetchError("unreachable", message);
  if (failure.outcome !== "not_sent") return new FetchError("provider_error", message);
  if (failure.cause === "rate_limit") return new FetchError("rate_limit", message, failure.retryAfterMs);
  return new FetchError(failure.cause === "settings" ? "credentials" : "provider_error", message);
}

async function run<Request extends FetchRequest<HttpSettings>>(
  request: Request,
  read: (request: Request & { client: Client }) => Promise<Fetched | Page>,
): Promise<FetchedPage> {
  const client = createFetchClient(request);
  try {
    return { outcome: "read", next: null, ...(await read({ ...request, client })) };
  } catch (error) {
    if (!(error instanceof FetchError)) throw error;
    const message = tidyForeignText(client.redact(error.message), MAX_MESSAGE_LENGTH) || null;
    return { outcome: "failed", cause: error.reason, message, retryAfterMs: error.retryAfterMs || undefined };
  }
}

export function saleSourceOf<Settings extends HttpSettings>({
  listDay,
  listReturns,
  findsOnlyById,
  mayMissOrders,
  find,
}: HttpSales<Settings>): SaleSource<Settings> {
  return {
    listDay: listDay && ((request) => run(request, listDay)),
    listReturns: listReturns && ((request) => run(request, listReturns)),
    findsOnlyById,
    mayMissOrders,
    find: (request) => run(request, find),
  };
}
