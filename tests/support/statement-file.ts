import { confirmProposal } from "@/lib/features/attention/decide-proposal";
import type { DifferenceAction } from "@/lib/features/imports/file-row";
import { resolveDifference } from "@/lib/features/reconciliation/resolve-difference";
import type { TestDesk } from "./open-test-desk";
import type { TestFile } from "./process-file";

const JUNE = { periodFrom: "2026-06-01", periodTo: "2026-06-30" };

/** The upload of a statement of the test partner's account. */
export function statementOf(t: TestDesk, period = JUNE): Record<string, string> & { kind: string } {
  return { kind: "statement", providerAccountId: t.partner.partner.defaultAccountId, ...period };
}

/** Adds the next payment, PAY-1 and so on, and refunds these lira of it. */
export async function refunded(
  t: TestDesk,
  amounts: number[],
  fields?: Parameters<TestDesk["addPayment"]>[0],
): Promise<string> {
  const payment = await t.addPayment(fields);
  for (const lira of amounts) {
    await t.request({ payment: payment.id, amount: lira * 100 });
    await t.worker.drain();
  }
  return payment.id;
}

export function resolve(
  t: TestDesk,
  file: TestFile,
  position: number,
  action: DifferenceAction,
): Promise<void> {
  const note = "Seen in the panel";
  return resolveDifference(t.desk, { actor: t.users.finance, fileId: file.id, position, action, note });
}

export async function confirmOpenProposal(t: TestDesk): Promise<void> {
  const { id } = await t.desk.db.read.proposal.findFirstOrThrow({ where: { outcome: null } });
  await confirmProposal(t.desk, { actor: t.users.secondFinance, proposalId: id });
}
