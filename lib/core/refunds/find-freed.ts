import { least, sum } from "@/lib/base/money/spread";
import { unreturnedAmountOf } from "@/lib/core/payments/breakdown";
import { readEarlierRecords } from "@/lib/core/payments/earlier-records";
import type { Reader } from "@/lib/db/database";
import { readRefundsOf } from "@/lib/db/index-friendly";
import type { EarlierRecord, Payment } from "@/lib/db/models";

export type FreedBy = Pick<EarlierRecord, "freedById" | "freedByName">;

/** Who recorded a sale anew, if a refund of this amount takes more than an earlier record of it left. */
export async function findFreed(reader: Reader, payment: Payment, amount: bigint): Promise<FreedBy | null> {
  const links = (await readEarlierRecords(reader, payment)).filter(
    (link) => link.amount !== null || link.gone > 0n,
  );
  if (links.length === 0) return null;
  const refunds = (await readRefundsOf(reader, payment.id)).filter(({ status }) => status === "succeeded");
  const sent = sum(refunds.filter(({ source }) => source !== "outside").map((refund) => refund.amount));
  const goneElsewhere = payment.amount - unreturnedAmountOf(payment) - sent;
  const wanted = sent + payment.reserved + amount;
  // What had left the earlier record may have been entered on this one too, and counts once.
  const link = links.find(({ amount: earlier, gone }) => {
    const paid = least(payment.amount, earlier ?? payment.amount);
    return wanted > least(paid - gone, paid - goneElsewhere);
  });
  return link ? { freedById: link.freedById, freedByName: link.freedByName } : null;
}
