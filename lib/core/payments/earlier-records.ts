import type { Reader } from "@/lib/db/database";
import type { EarlierRecord, Payment, Refund } from "@/lib/db/models";

// A sale can be recorded anew once its payment is retired or gives up the provider's id. `linkEarlierRecords` ties them.

type Anew = Pick<Payment, "id" | "isRecordedAnew" | "retiredAt">;

export async function readEarlierRecords(reader: Reader, payment: Anew): Promise<EarlierRecord[]> {
  if (!payment.isRecordedAnew || payment.retiredAt) return [];
  return reader.earlierRecord.findMany({ where: { paymentId: payment.id } });
}

/** The refunds that earlier records of a payment's sale asked of it, the oldest first. */
export async function readEarlierRefunds(reader: Reader, payment: Anew): Promise<Refund[]> {
  const links = (await readEarlierRecords(reader, payment)).filter(({ lastSent }) => lastSent > 0);
  if (links.length === 0) return [];
  return reader.refund.findMany({
    where: {
      OR: links.map(({ earlierId, lastSent }) => ({ paymentId: earlierId, number: { lte: lastSent } })),
    },
    orderBy: { number: "asc" },
  });
}

/** The ids of the payments that have since recorded anew the sale to which a refund was sent, the oldest first. */
export async function readLaterRecordIds(
  reader: Reader,
  { paymentId, number }: Pick<Refund, "paymentId" | "number">,
): Promise<string[]> {
  const links = await reader.earlierRecord.findMany({
    where: { earlierId: paymentId, lastSent: { gte: number } },
    orderBy: { paymentId: "asc" },
  });
  return links.map((link) => link.paymentId);
}
