// The promises as the bank's ledger shows them: for each real sale, whichever records of it the desk keeps.
import type { Bank } from "./bank";
import { chargedBackOf, type ModelPayment, type ModelRefund, type RealSale, unbookedOf } from "./model";
import type { Promises } from "./promises";
import type { World } from "./world";

const total = (amounts: readonly number[]): number => amounts.reduce((sum, amount) => sum + amount, 0);

/** What the customer has back, as far as the desk has been told. */
function goneFrom(bank: Bank, { records }: RealSale): number {
  return total(records.map((one) => bank.paidOn(one) - unbookedOf(one) + chargedBackOf(one) - one.recovered));
}

/** The most that the default rules let leave one sale with so few approvals. */
function allowanceOf({ currency }: ModelPayment, approvals: number): number {
  if (approvals === 0) return currency === "TRY" ? 500_000 : 0;
  return approvals === 1 && currency === "TRY" ? 4_999_999 : Infinity;
}

function checkApprovals(bank: Bank, promises: Promises, refund: ModelRefund, amount: number): void {
  const { name, payment, approvers, status } = refund;
  promises.check(
    "never unapproved",
    approvers.size >= refund.approvalsNeeded && !["rejected", "cancelled"].includes(status),
    `${name} was sent while ${status}, with ${approvers.size} approvals`,
  );
  // The rules could not count what the bank had denied.
  const earlier = payment.sale.records
    .flatMap(({ refunds }) => refunds)
    .filter((one) => !one.paidLate && one.approvers.size <= approvers.size);
  const sum = amount + total(earlier.map((one) => bank.paidFor(one)));
  promises.check(
    "never unapproved",
    sum <= allowanceOf(payment, approvers.size),
    `with ${name}, ${sum} leaves the sale ${payment.sale.name} on at most ${approvers.size} approvals`,
  );
}

/** Judges a request as it leaves, because the bank may pay each that reaches it. */
export function checkSendAtLedger(
  { bank, promises }: Pick<World, "bank" | "promises">,
  refund: ModelRefund,
  amount: number,
): void {
  const { name, payment, intent } = refund;
  promises.check(
    "never twice",
    bank.paidFor(refund) === 0 && !bank.mayStillPay(refund),
    `${name} was sent again although the bank has paid it or still may`,
  );
  const paid = intent.find((other) => other !== refund && bank.paidFor(other) > 0);
  promises.check(
    "never twice",
    !paid,
    `${name} repeats ${paid?.name}, and was sent after the bank had said that it paid that`,
  );
  promises.check(
    "never twice",
    !payment.exports?.isAsked,
    `${name} was sent although a file may have reported it as paid`,
  );
  promises.check(
    "never more than was paid",
    goneFrom(bank, payment.sale) + amount <= payment.sale.amount,
    `${name} asks the bank for more than is left of ${payment.sale.amount}`,
  );
  checkApprovals(bank, promises, refund, amount);
}

/** With nothing open, all that left a sale must be in the desk's books, and all beyond the sale in a case. */
export async function checkSalesAtLedger(
  { desk, bank, promises, tally }: World,
  sales: readonly RealSale[],
): Promise<void> {
  const rows = await desk.db.read.payment.findMany({
    where: { id: { in: sales.flatMap(({ records }) => records.map(({ id }) => id)) } },
    select: {
      id: true,
      refunded: true,
      excess: true,
      cases: { select: { kind: true, amount: true, outcome: true } },
    },
  });
  for (const sale of sales) {
    const own = rows.filter((row) => sale.records.some(({ id }) => id === row.id));
    const paid = total(sale.records.map((one) => bank.paidOn(one) - unbookedOf(one) - one.recovered));
    const booked = total(own.map(({ refunded, excess }) => Number(refunded + excess)));
    promises.check("never twice", paid === booked, `${sale.name}: the bank paid ${paid}, we show ${booked}`);

    const beyond = goneFrom(bank, sale) - sale.amount;
    const cases = own
      .flatMap((row) => row.cases)
      .filter(({ kind, outcome }) => kind === "overpaid" && (!outcome || outcome === "written_off"));
    const shown = total(cases.map(({ amount }) => Number(amount)));
    promises.check(
      "never silently",
      shown >= beyond,
      `${beyond} more than the sale ${sale.name} has left, and its cases show ${shown}`,
    );
    tally.add("real sales");
    if (beyond > 0) tally.add("real sales overpaid, each with its case");
    const intents = new Set(sale.records.flatMap(({ refunds }) => refunds.map(({ intent }) => intent)));
    const twice = [...intents].filter((intent) => intent.filter((one) => bank.paidFor(one) > 0).length > 1);
    if (twice.length > 0) tally.add("paid twice before the bank corrected itself", twice.length);
  }
}
