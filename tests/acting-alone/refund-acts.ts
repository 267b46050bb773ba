import { onTestFinished } from "vitest";
import { MINUTE_MS } from "@/lib/base/calendar/clock";
import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { resolveAsPaid } from "@/lib/core/outside-refunds/resolve-as-paid";
import { recordManualRefund } from "@/lib/core/refunds/record-manual-refund";
import { recordAnswer } from "@/lib/core/sending/record-answer";
import type { ProposalKind, RefundStatus } from "@/lib/db/models";
import { acceptDispute } from "@/lib/features/attention/accept-dispute";
import { confirmProposal } from "@/lib/features/attention/decide-proposal";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { revisionOf } from "@/lib/features/provider-accounts/account-input";
import { updateAccount } from "@/lib/features/provider-accounts/update-account";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { CONNECTORS } from "@/lib/providers/registry";
import { connect } from "@/tests/stand-ins/connected-desk";
import { startStandIn } from "@/tests/stand-ins/start-stand-in";
import type { TestDesk } from "@/tests/support/open-test-desk";
import { type Act, type Acts, evidence, inTwoSteps, isRefunded } from "./act";

const [DECLINES, PAYS, CANNOT_TELL] = ["0002", "4242", "0341"];

/** The id of a refund that the sandbox has answered. */
async function sent(t: TestDesk, lastFour: string): Promise<string> {
  const { id } = await t.request({ payment: (await t.addPayment({ lastFour })).id, amount: 40_00 });
  await t.worker.drain();
  return id;
}

/** The id of a refund that the provider declined and then reported as paid. */
async function contradicted(t: TestDesk): Promise<string> {
  const refundId = await sent(t, DECLINES);
  const attemptId = (await t.refund(refundId)).attemptId ?? "";
  await recordAnswer(t.desk, { refundId, attemptId, kind: "callback", answer: { outcome: "succeeded" } });
  return refundId;
}

function hasStatus(t: TestDesk, refundId: string, status: RefundStatus): Act["happened"] {
  return async () => (await t.refund(refundId)).status === status;
}

function isUndisputed(t: TestDesk, refundId: string): Act["happened"] {
  return async () => (await t.refund(refundId)).attention === null;
}

async function confirm({ desk }: TestDesk, actor: UserActor): Promise<void> {
  const { id } = await desk.db.read.proposal.findFirstOrThrow({ where: { outcome: null } });
  await confirmProposal(desk, { actor, proposalId: id });
}

function proposing(t: TestDesk, refundId: string, kind: ProposalKind): Omit<Act, "happened"> {
  return inTwoSteps(
    (actor) => proposeResolution(t.desk, { actor, refundId, kind, evidence }),
    (actor) => confirm(t, actor),
  );
}

export const REFUND_ACTS: Acts = {
  async "Request a refund"(t) {
    const { id } = await t.addPayment();
    return {
      attempt: (actor) => t.request({ actor, payment: id, full: true }),
      happened: async () => (await t.payment(id)).reserved > 0,
    };
  },
  async "Have a request of their own sent, where the rules ask for an approval"(t) {
    const { id } = await t.addPayment();
    const steps = inTwoSteps(
      (actor) => t.request({ actor, payment: id, full: true }),
      async (actor) => approveRefund(t.desk, { actor, refundId: (await t.payment(id)).refunds[0]?.id ?? "" }),
    );
    return { ...steps, happened: isRefunded(t, id) };
  },
  async "Give the one approval that someone else's request needs"(t) {
    const { id } = await t.addPayment();
    const refund = await t.request({ actor: t.users.secondFinance, payment: id, full: true });
    return {
      attempt: (actor) => approveRefund(t.desk, { actor, refundId: refund.id }),
      happened: isRefunded(t, id),
    };
  },
  async "Give both of two approvals"(t) {
    const { id } = await t.addPayment({ amount: 60_000_00 });
    const refund = await t.request({ payment: id, full: true });
    const approve: Act["attempt"] = (actor) => approveRefund(t.desk, { actor, refundId: refund.id });
    return { ...inTwoSteps(approve, approve), happened: isRefunded(t, id) };
  },
  async "Record an approved manual refund as paid"(t) {
    const partner = await t.addPartner({ sandbox: false });
    const { id } = await t.addPayment({ partner });
    const refund = await t.request({ actor: partner.actor, payment: id, full: true });
    await t.worker.drain();
    return {
      attempt: (actor) => recordManualRefund(t.desk, { actor, refundId: refund.id, bankReference: "EFT-1" }),
      happened: isRefunded(t, id),
    };
  },
  async "Resolve an unknown refund as paid"(t) {
    const refundId = await sent(t, CANNOT_TELL);
    return {
      attempt: (actor) => resolveAsPaid(t.desk, { actor, refundId, evidence }),
      happened: hasStatus(t, refundId, "succeeded"),
    };
  },
  async "Resolve an unknown refund as not paid"(t) {
    const refundId = await sent(t, CANNOT_TELL);
    return { ...proposing(t, refundId, "not_paid"), happened: hasStatus(t, refundId, "failed") };
  },
  async "Turn a paid refund into a failed one"(t) {
    const refundId = await sent(t, PAYS);
    return { ...proposing(t, refundId, "correction"), happened: hasStatus(t, refundId, "failed") };
  },
  async "Overrule a provider that says it paid"(t) {
    const refundId = await contradicted(t);
    return { ...proposing(t, refundId, "dismissal"), happened: isUndisputed(t, refundId) };
  },
  async "Accept that a provider paid, for less than it said"(t) {
    const refundId = await contradicted(t);
    const steps = inTwoSteps(
      (actor) => acceptDispute(t.desk, { actor, refundId, evidence, amount: 1 }),
      (actor) => confirm(t, actor),
    );
    return { ...steps, happened: isUndisputed(t, refundId) };
  },
  async "Free an unknown refund by changing its account's address"(t) {
    const connected = await connect(t, "paytalya");
    const { provider, account } = connected;
    const payment = await connected.sell();
    provider.expect({ does: "pay", answers: "drop" });
    const { id: refundId, status } = await connected.send(payment, 30_00);
    if (status !== "unknown") throw new Error(`The refund is ${status}`);
    // This host knows the sale, and says that its refund was declined.
    const other = await startStandIn("paytalya", t.clock);
    onTestFinished(() => other.close());
    for (const [id, sale] of provider.ledger.sales) other.ledger.sales.set(id, sale);
    other.ledger.entries.push(
      ...provider.ledger.entries.map((entry) => ({ ...entry, status: "declined" as const })),
    );

    async function moveAccount(actor: UserActor): Promise<void> {
      const stored = await t.desk.db.read.providerAccount.findUniqueOrThrow({ where: { id: account.id } });
      const { name, timeZone, dayEndTime, refundWindowDays, sameDayPartial, callsPerMinute } = stored;
      await updateAccount(t.desk, {
        ...{
          actor,
          forms: CONNECTORS,
          accountId: account.id,
          revision: revisionOf(stored),
          settings: other.settings,
        },
        ...{ name, timeZone, dayEndTime, refundWindowDays, sameDayPartial, callsPerMinute },
      });
      await t.pass(10 * MINUTE_MS);
      if (
        !(await t.desk.db.read.attempt.findFirst({
          where: { refundId, kind: "look_up", outcome: "declined" },
        }))
      )
        throw new Error("The other host never declined it");
      await proposeResolution(t.desk, { actor, refundId, kind: "not_paid", evidence });
    }
    return {
      ...inTwoSteps(moveAccount, (actor) => confirm(t, actor)),
      happened: hasStatus(t, refundId, "failed"),
    };
  },
};
