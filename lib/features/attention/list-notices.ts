import type { Reader } from "@/lib/db/database";
import type { ProviderNotice } from "@/lib/db/models";
import { PAYMENT_CASES_PER_PAGE } from "./attention-views";

export type NoticeRow = Pick<
  ProviderNotice,
  "id" | "reference" | "paid" | "amount" | "currency" | "receivedAt"
> & {
  account: { name: string };
};

export function countNotices(reader: Reader): Promise<number> {
  return reader.providerNotice.count({ where: { isOpen: true } });
}

/** The oldest open notices about sales that we lack. Newer ones show as these are closed. */
export function listNotices(reader: Reader): Promise<NoticeRow[]> {
  return reader.providerNotice.findMany({
    where: { isOpen: true },
    select: {
      id: true,
      reference: true,
      paid: true,
      amount: true,
      currency: true,
      receivedAt: true,
      account: { select: { name: true } },
    },
    orderBy: { id: "asc" },
    take: PAYMENT_CASES_PER_PAGE,
  });
}
