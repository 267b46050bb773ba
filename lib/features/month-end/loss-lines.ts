import { OWED_BACK } from "@/lib/core/payments/payment-cases";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { PaymentCase } from "@/lib/db/models";
import type { Figure, Line } from "./figures";
import { isWithin, type Month } from "./month";

interface Loss {
  figure: Figure;
  paymentId: string;
  amount: bigint;
  at: Date;
}

async function readChargebacks(reader: Reader, { start }: Month): Promise<Loss[]> {
  const chargebacks = await reader.chargeback.findMany({
    where: { status: { in: ["open", "won", "lost"] }, updatedAt: { gte: start } },
    orderBy: [{ createdAt: "asc" }, { paymentId: "asc" }, { reference: "asc" }],
  });
  return chargebacks.flatMap(({ paymentId, amount, status, createdAt, updatedAt }): Loss[] => {
    const taken: Loss = { figure: "charged_back", paymentId, amount, at: createdAt };
    return status === "open" ? [taken] : [taken, { ...taken, figure: `chargeback_${status}`, at: updatedAt }];
  });
}

/** A case that ends in part leaves a new one for the rest, which was found when the first was. */
function foundAt(rest: PaymentCase, cases: readonly PaymentCase[]): Date {
  const first = cases.find(
    ({ id, paymentId, kind, closedAt }) =>
      paymentId === rest.paymentId &&
      kind === rest.kind &&
      id < rest.id &&
      closedAt?.getTime() === rest.openedAt.getTime(),
  );
  return first ? foundAt(first, cases) : rest.openedAt;
}

async function readOverpayments(reader: Reader, { start }: Month): Promise<Loss[]> {
  const cases = await reader.paymentCase.findMany({
    where: {
      kind: { in: OWED_BACK },
      OR: [
        { outcome: null, openedAt: { gte: start } },
        { outcome: { in: ["recovered", "written_off", "mistake"] }, closedAt: { gte: start } },
      ],
    },
    orderBy: { id: "asc" },
  });
  return cases.flatMap((one): Loss[] => {
    const { paymentId, amount, outcome, closedAt } = one;
    if (outcome === "mistake") return [];
    const found: Loss = { figure: "overpaid", paymentId, amount, at: foundAt(one, cases) };
    const hasEnded = closedAt && (outcome === "recovered" || outcome === "written_off");
    return hasEnded ? [found, { ...found, figure: outcome, at: closedAt }] : [found];
  });
}

/** The month's chargebacks and overpayments. */
export async function readLossLines(reader: Reader, month: Month): Promise<Line[]> {
  const all = [...(await readChargebacks(reader, month)), ...(await readOverpayments(reader, month))];
  const losses = all.filter(({ at }) => isWithin(month, at));
  // Not a filter on the relation, which would tempt the database to start from all payments of the currency.
  const found = await findInSlices([...new Set(losses.map(({ paymentId }) => paymentId))], (ids) =>
    reader.payment.findMany({
      where: { id: { in: ids } },
      select: { id: true, sandbox: true, currency: true, providerAccountId: true, partnerId: true },
    }),
  );
  const payments = new Map(found.map((payment) => [payment.id, payment]));
  return losses.flatMap((loss) => {
    const payment = payments.get(loss.paymentId);
    if (payment?.sandbox !== month.sandbox || payment.currency !== month.currency) return [];
    return { ...loss, number: 0, accountId: payment.providerAccountId, partnerId: payment.partnerId };
  });
}
