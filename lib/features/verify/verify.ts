import { readEarlierRefunds } from "@/lib/core/payments/earlier-records";
import type { Database, Reader } from "@/lib/db/database";
import { verifyAuditChain } from "./verify-audit-chain";
import { verifyCases } from "./verify-cases";
import { verifyDebts } from "./verify-debts";
import { verifyMoneyOut } from "./verify-money-out";
import { verifyPayment, WHOLE_PAYMENT, type WholePayment } from "./verify-payment";
import { PANEL_ENTRY, verifySandbox } from "./verify-sandbox";
import { verifyTimelines } from "./verify-timelines";
import { verifyTotals } from "./verify-totals";

export interface Verification {
  payments: number;
  refunds: number;
  auditEvents: number;
  differences: string[];
}

const PAYMENTS_PER_READ = 500;

async function verifyAll(reader: Reader): Promise<Verification> {
  const { events, differences } = await verifyAuditChain(reader);
  const result = { payments: 0, refunds: 0, auditEvents: events, differences };
  const sandboxes = await reader.providerAccount.findMany({
    where: { connector: "sandbox" },
    select: { id: true },
  });
  let sandboxEntries = 0;

  for (let after: number | undefined = 0; after !== undefined;) {
    const payments: WholePayment[] = await readPage(reader, after);
    const refunds = payments.flatMap((payment) => payment.refunds);
    const simulated = refunds.filter((refund) => sandboxes.some(({ id }) => id === refund.providerAccountId));
    for (const payment of payments) {
      differences.push(...verifyPayment(payment), ...verifyMoneyOut(payment), ...verifyDebts(payment));
      differences.push(...verifyCases(payment, await readEarlierRefunds(reader, payment)));
    }
    differences.push(...(await verifyTimelines(reader, payments)));
    const ledger = await verifySandbox(reader, simulated);
    differences.push(...ledger.differences);
    sandboxEntries += ledger.entries;
    result.payments += payments.length;
    result.refunds += refunds.length;
    after = payments.at(-1)?.seq;
  }
  const paidForUs = { paidAt: { not: null }, NOT: { attemptId: { startsWith: PANEL_ENTRY } } };
  const strays = (await reader.sandboxEntry.count({ where: paidForUs })) - sandboxEntries;
  if (strays > 0)
    differences.push(`The sandbox bank made ${strays} payments for refunds that are not recorded.`);
  differences.push(...(await verifyTotals(reader)));
  return result;
}

function readPage(reader: Reader, after: number): Promise<WholePayment[]> {
  return reader.payment.findMany({
    where: { seq: { gt: after } },
    orderBy: { seq: "asc" },
    take: PAYMENTS_PER_READ,
    include: WHOLE_PAYMENT,
  });
}

/** Checks balances, cases, daily totals, the audit chain and sandbox refunds, as of one moment. Safe beside a running server. */
export function verify(db: Database): Promise<Verification> {
  return db.snapshot(verifyAll);
}
