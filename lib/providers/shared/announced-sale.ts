import { SECOND_MS } from "@/lib/base/calendar/clock";
import { AppError, invalidField } from "@/lib/base/errors/app-error";
import { recordFetched } from "@/lib/core/recording/record-fetched";
import { idOf } from "@/lib/core/sending/act-on-callback";
import type { Callback, Connector } from "@/lib/core/sending/connector";
import type { Fetched, FetchedPage } from "@/lib/core/sending/sale-source";
import { keepFetchedReturns } from "@/lib/features/listed-returns/keep-fetched-returns";
import { fetchRequestFor } from "@/lib/features/sync/fetch-request";
import { runWrite } from "@/lib/platform/context/write-context";
import { PROVIDER } from "@/lib/platform/permissions/actor";

/** For the turn under the call limit and the answer together. The provider waits for us meanwhile. */
export const READ_DEADLINE_MS = 10 * SECOND_MS;

const notReadYet = (): AppError =>
  new AppError("service_unavailable", "The sale could not be read yet. Send this again later.");

/**
 * Records what a verified webhook says of a sale, if the account's sync is on. Unless all of it is in the books this
 * throws, so that the provider delivers it again.
 */
export async function recordAnnouncedSale(
  { desk, account }: Callback<unknown>,
  read: () => Promise<Fetched>,
): Promise<void> {
  const sync = await desk.db.read.accountSync.findUnique({ where: { providerAccountId: account.id } });
  if (!sync) return;
  const fetched = await read();
  const outcomes = await runWrite(desk, PROVIDER, async (ctx) => {
    const recorded = await recordFetched(ctx, { account, partnerId: sync.partnerId, fetched });
    await keepFetchedReturns(ctx, { account, fetched });
    return recorded;
  });
  const [bad] = fetched.badRows;
  const refusal =
    outcomes.find((one) => one.outcome === "refused")?.refusal ??
    (bad && invalidField(bad.field, "Could not be read"));
  if (!refusal) return;
  const { code, data } = refusal;
  desk.log.warn({ account: account.name, code, data }, "A sale that a provider announced was not recorded");
  throw refusal;
}

async function findById(
  { desk, account }: Callback<unknown>,
  connector: Connector,
  text: string,
): Promise<FetchedPage | undefined> {
  const deadline = new AbortController();
  const cancel = desk.clock.setTimer(READ_DEADLINE_MS, () => deadline.abort());
  try {
    const request = fetchRequestFor(desk, account, { connector, signal: deadline.signal });
    return "outcome" in request ? request : await connector.sales?.find?.({ ...request, by: "id", text });
  } finally {
    cancel();
  }
}

/** The same for a webhook that says only that a sale has been paid. */
export function fetchAnnouncedSale(
  callback: Callback<unknown>,
  connector: Connector,
  saleId: string | null,
): Promise<void> {
  const { desk, account } = callback;
  return recordAnnouncedSale(callback, async () => {
    const id = idOf(saleId);
    if (!id) throw new AppError("invalid_request", "The webhook names no payment.");
    const page = await findById(callback, connector, id);
    // The provider's records may lag behind its webhook.
    const isShown =
      page?.outcome === "read" &&
      (page.badRows.length > 0 || page.sales.some(({ status }) => status !== "pending"));
    if (isShown) return page;
    const cause = page?.outcome === "failed" ? page.cause : "not_shown_yet";
    desk.log.warn(
      { account: account.name, saleId: id, cause },
      "A sale that a provider announced could not be read",
    );
    throw notReadYet();
  });
}
