import type { Item, Payment, Refund } from "./generated/sqlite/client";

export * from "./generated/sqlite/enums";
export type * from "./generated/sqlite/client";

export interface Line {
  itemId: string;
  amount: bigint;
  /** Units returned; 0 when the line was asked for by amount. */
  quantity: number;
  taxRate: number | null;
  /** The KDV in its amount. Null without a rate, and until the refund is stored. */
  tax: bigint | null;
  item: Pick<Item, "reference" | "providerReference" | "name" | "isShipping">;
}

/** A refund with all that a change to it touches. */
export type RefundRecord = Refund & { payment: Payment; lines: Line[] };
