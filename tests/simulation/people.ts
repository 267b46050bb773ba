// What staff do. They are honest, and see the bank's ledger but not a request that is still on its way to it.
import { approveRefund, rejectRefund } from "@/lib/core/approvals/decide-refund";
import { requestAgain } from "@/lib/core/outside-refunds/request-again";
import { resolveAsPaid } from "@/lib/core/outside-refunds/resolve-as-paid";
import { refundJson } from "@/lib/core/refunds/refund-json";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { confirmProposal } from "@/lib/features/attention/decide-proposal";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { recordOutsideRefund } from "@/lib/features/attention/record-by-hand";
import { retryNow } from "@/lib/features/attention/retry-now";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { joinIntent, leftOf, type ModelPayment, type ModelRefund } from "./model";
import { RECENT_PAYMENTS, recentPayment } from "./requests";
import { unlessRefused, type World } from "./world";

export const evidence = "Seen in the provider's panel";

export function anyone({ random, test }: World): UserActor {
  return test.users[random.weighted({ finance: 6, secondFinance: 6, admin: 4, support: 1, viewer: 1 })];
}

export const isFinance = ({ role }: UserActor): boolean => role === "finance" || role === "admin";

export function recentRefund({ random, model }: World, status: string): ModelRefund | undefined {
  const recent = model.payments.slice(-RECENT_PAYMENTS).flatMap((payment) => payment.refunds);
  return random.pick(recent.filter((refund) => refund.status === status));
}

export async function decide(world: World): Promise<void> {
  const { desk, random, model, promises } = world;
  const refund = random.pick(
    random.chance(0.9) ? model.openRefunds("awaiting_approval") : model.openRefunds(),
  );
  if (!refund) return;
  const actor = anyone(world);
  const approves = random.chance(0.88);
  const call = { actor, refundId: refund.id, comment: "Not agreed" };
  const done = await unlessRefused(world, () => (approves ? approveRefund : rejectRefund)(desk, call));
  const may =
    refund.status === "awaiting_approval" &&
    isFinance(actor) &&
    actor.id !== refund.requester &&
    !(approves && refund.approvers.has(actor.id));
  const what = `the decision of ${actor.name} on ${refund.name}`;
  if (done) promises.check("never unapproved", may, `${what} was accepted`);
  else promises.check("a good request is carried out", !may, `${what} was refused`);
  if (done && approves) refund.approvers.add(actor.id);
}

export async function withdraw(world: World): Promise<void> {
  const refund = world.random.pick(world.model.openRefunds());
  if (refund)
    await unlessRefused(world, () =>
      withdrawRefund(world.desk, { actor: anyone(world), refundId: refund.id }),
    );
}

export async function retry(world: World): Promise<void> {
  const refund = world.random.pick(world.model.openRefunds("scheduled", "processing", "unknown"));
  if (refund)
    await unlessRefused(world, () => retryNow(world.desk, { actor: anyone(world), refundId: refund.id }));
}

/** Resolves a refund by what the bank's ledger shows. */
export async function resolve(
  world: World,
  refund: ModelRefund | undefined,
  actor = anyone(world),
): Promise<void> {
  const { bank, desk, promises } = world;
  if (!refund || bank.entriesOf(refund).some((entry) => bank.isPending(entry))) return;
  const finding = { actor, refundId: refund.id, evidence };
  const done = await unlessRefused(world, async () => {
    if (bank.paidFor(refund) === refund.amount) return resolveAsPaid(desk, finding);
    if (bank.paidFor(refund) > 0) return retryNow(desk, finding);
    const { id } = await proposeResolution(desk, { ...finding, kind: "not_paid" });
    return world.proposals.push({ id, proposer: actor.id, refund });
  });
  promises.check("never unapproved", !done || isFinance(actor), `${actor.name} resolved ${refund.name}`);
}

export async function confirm(world: World, actor = anyone(world)): Promise<void> {
  const [proposal] = world.proposals;
  if (!proposal) return;
  const done = await unlessRefused(world, () =>
    confirmProposal(world.desk, { actor, proposalId: proposal.id }),
  );
  const may = isFinance(actor) && actor.id !== proposal.proposer;
  world.promises.check("never unapproved", !done || may, `${actor.name} alone freed ${proposal.refund.name}`);
  if (may) world.proposals.shift();
  if (done) world.tally.add("resolved as not paid");
}

export async function askAgain(world: World): Promise<void> {
  const failed = recentRefund(world, "failed");
  if (!failed) return;
  const actor = world.test.users.support;
  const { debt, owedAmount } = await world.test.refund(failed.id);
  const earlier = failed.repeated && (await world.test.refund(failed.repeated.id));
  const again = await unlessRefused(world, () => requestAgain(world.desk, { actor, refundId: failed.id }));
  if (!again) return;
  if (earlier?.id === again.id) return;
  const isOnce = !failed.paidLate && (!earlier || ["rejected", "cancelled"].includes(earlier.status));
  world.promises.check("never twice", isOnce, `${failed.name} was repeated twice, or although it was paid`);
  const isSame =
    Number(again.requestedAmount) === (debt ? Math.min(Number(owedAmount), failed.amount) : failed.amount);
  world.promises.check(
    "never a guess about money",
    isSame,
    `${failed.name} was repeated for ${again.amount}`,
  );
  failed.repeated = world.model.admit(refundJson(world.desk, again), actor.id);
  joinIntent(failed, failed.repeated);
}

export async function refundInPanel(world: World): Promise<void> {
  const { desk, random, bank, model, test } = world;
  const payment = await recentPayment(world);
  if (leftOf(payment) <= 0) return;
  const amount = random.between(1, leftOf(payment));
  bank.payInPanel(payment, amount);
  const key = `${payment.reference} ${payment.refunds.length}`;
  const entry = { actor: test.users.finance, payment: payment.id, amount, evidence, key };
  const [recorded] = await Promise.all([
    recordOutsideRefund(desk, { ...entry, twin: "none" }),
    recordOutsideRefund(desk, { ...entry, twin: "none" }),
  ]);
  model.admit(refundJson(world.desk, recorded), entry.actor.id);
}

/** The bank gets a paid refund back, and two people correct our record. */
export async function correct(world: World): Promise<void> {
  const { desk, bank, test, inFlight } = world;
  const refund = recentRefund(world, "succeeded");
  const entry = refund && bank.entriesOf(refund).find(({ state }) => state === "paid");
  // A total cannot tell a returned refund from an older file.
  if (
    !entry ||
    inFlight.length > 0 ||
    entry.refund.payment.exports ||
    entry.refund.dispute ||
    entry.refund.paidLate
  )
    return;
  const finding = {
    actor: test.users.finance,
    refundId: entry.refund.id,
    evidence,
    kind: "correction",
  } as const;
  const proposal = await unlessRefused(world, () => proposeResolution(desk, finding));
  if (!proposal) return;
  entry.state = "returned";
  await confirmProposal(desk, { actor: test.users.secondFinance, proposalId: proposal.id });
  world.tally.add("corrected");
}

/** Stops the unsent refunds of a payment, to make room for one that has been paid. */
export async function makeRoom({ desk, test }: World, { refunds }: ModelPayment): Promise<void> {
  for (const { id: refundId, status, requester } of refunds) {
    const actor = requester === test.users.admin.id ? test.users.finance : test.users.admin;
    if (status === "scheduled") await withdrawRefund(desk, { actor, refundId });
    if (status === "awaiting_approval")
      await rejectRefund(desk, { actor, refundId, comment: "Paid in the panel" });
  }
}
