import { expect } from "vitest";
import { recordFetched, type SaleOutcome } from "@/lib/core/recording/record-fetched";
import type { Fetched, FetchedReturn, FetchedSale } from "@/lib/core/sending/sale-source";
import { runWrite } from "@/lib/platform/context/write-context";
import { PROVIDER } from "@/lib/platform/permissions/actor";
import { type TestDesk, YESTERDAY } from "./open-test-desk";
import { lifeOf, type PaymentLife } from "./payment-life";

/** By default S-1, of the order O-1: 100.00 TRY, paid yesterday. */
export function fetchedSale(fields: Partial<FetchedSale> = {}): FetchedSale {
  const money = { amount: 100_00n, currency: "TRY", paidAt: new Date(YESTERDAY) };
  return { id: "S-1", orderId: "O-1", status: "captured", ...money, ...fields };
}

/** By default a refund of 30.00 TRY of S-1, made now. */
export function fetchedReturn(t: TestDesk, fields: Partial<FetchedReturn> = {}): FetchedReturn {
  const money = { amount: 30_00n, currency: "TRY", at: t.clock.now() };
  return { saleId: "S-1", key: "row-1", type: "refund", providerRefundId: null, ...money, ...fields };
}

/** Enters a page as read from a partner's default account. */
export function enterFetched(
  t: TestDesk,
  page: Partial<Fetched>,
  partner = t.partner,
): Promise<SaleOutcome[]> {
  return runWrite(t.desk, PROVIDER, async (ctx) => {
    const id = partner.partner.defaultAccountId;
    const account = await ctx.tx.providerAccount.findUniqueOrThrow({ where: { id } });
    const fetched = { sales: [], returns: [], badRows: [], ...page };
    return recordFetched(ctx, { account, partnerId: partner.actor.id, fetched });
  });
}

/** Enters one sale, checks its outcome and gives its payment. */
export async function enterSale(
  t: TestDesk,
  outcome: SaleOutcome["outcome"],
  fields?: Partial<FetchedSale>,
  partner = t.partner,
): Promise<PaymentLife> {
  const [entered] = await enterFetched(t, { sales: [fetchedSale(fields)] }, partner);
  expect(entered).toMatchObject({ outcome });
  return lifeOf(t, entered?.paymentId ?? "");
}
