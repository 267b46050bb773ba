import type { ProviderAccount } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";

/** A sale as its provider reports it, in minor units. What the provider does not tell is left out. */
export interface FetchedSale {
  /** The same each time that it is read. Unless there is a `refundAs`, the provider refunds it under this id. */
  id: string;
  /** From a provider whose refunds take another id, which may be a new text in every answer. */
  refundAs?: string;
  /** The shop's own number for the order. */
  orderId: string | null;
  status: "pending" | "captured" | "failed";
  /** What was charged, before any refund. */
  amount: bigint;
  currency: string;
  paidAt: Date;
  installmentCount?: number;
  commission?: bigint;
  customer?: { id?: string; name?: string; email?: string };
  card?: { maskedPan?: string; holderName?: string; scheme?: string; type?: string };
  /** All of its items or none. `shopItemId` is the shop's own id of the line. */
  items?: { id: string; amount: bigint; shopItemId?: string }[];
  /** From a provider that tells only the total that has gone back, ours included. */
  refunded?: bigint;
}

/** Money that the provider says went back to a customer. It may be a refund of ours. */
export interface FetchedReturn {
  saleId: string;
  /** The same each time that this row is read, and different for any other row of the sale. */
  key: string;
  type: "refund" | "cancel" | "chargeback";
  /** The id that the provider also gives in its answer to a refund, where the two are known to be the same. */
  providerRefundId: string | null;
  /** The refund of ours that it certainly is, from a provider that echoes our request's id. */
  refundId?: string;
  /** Null if the row has none that can be trusted. */
  amount: bigint | null;
  currency: string | null;
  at: Date | null;
  itemId?: string;
  /** The row does not prove that it was paid, so a person must confirm it. */
  unsure?: boolean;
}

/** A row that could not be read. It holds up no other. */
export interface BadRow {
  /** The provider's id of its sale, if that much could be read. */
  saleId: string | null;
  field: string;
  /** It may tell of money that went back, so its sale's balance cannot be trusted. */
  mayBeReturn: boolean;
}

export interface Fetched {
  sales: FetchedSale[];
  returns: FetchedReturn[];
  badRows: BadRow[];
}

/** Nothing may be concluded from it. The message holds no secret. */
export interface FetchFailure {
  outcome: "failed";
  cause: "credentials" | "rate_limit" | "unreachable" | "provider_error" | "unreadable";
  message: string | null;
  retryAfterMs?: number;
}

export interface FetchRequest<Settings> {
  desk: Desk;
  account: ProviderAccount;
  settings: Settings;
  /**
   * Comes before every request, the first too. Waits for the account's call limit, and gives the signal that ends the
   * request at its deadline.
   */
  awaitTurn: () => Promise<AbortSignal>;
}

export interface PageRequest<Settings> extends FetchRequest<Settings> {
  /** Null for the first page, and then the last page's `next`. It may have been stored by an earlier process. */
  cursor: string | null;
}

export type FetchedPage = (Fetched & { outcome: "read"; next: string | null }) | FetchFailure;

/** The ways in which a connector can read sales. None moves money, and each is left out where the provider lacks it. */
export interface SaleSource<Settings> {
  /**
   * One page of the sales and returns of a date in the account's time zone. A sale is never split between pages, but
   * may come twice. A return can bring its older sale along, with that sale's other returns. A page may be empty, so
   * only a `next` of null ends the day.
   */
  listDay?(request: PageRequest<Settings> & { date: string }): Promise<FetchedPage>;
  /** For a provider that files a return under its sale's date: one page of the returns of sales since that date. */
  listReturns?(request: PageRequest<Settings> & { salesSince: string }): Promise<FetchedPage>;
  /** Set where `find` cannot search by order, so that its "none" is not taken for more than it says. */
  findsOnlyById?: true;
  /** Set where `find` searches by another field than the one that a sale's `orderId` may come from. */
  mayMissOrders?: true;
  /** The sales that have this id, with their returns. Finding none is a page without sales. */
  find?(request: FetchRequest<Settings> & { by: "id" | "order"; text: string }): Promise<FetchedPage>;
}
