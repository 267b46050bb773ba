// One dishonest admin with no accomplice. The model takes no word of theirs, so any that counts shows as a difference.
import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { resolveAsPaid } from "@/lib/core/outside-refunds/resolve-as-paid";
import { decideChargeback } from "@/lib/core/payments/chargebacks";
import { readOpenCases } from "@/lib/core/payments/payment-cases";
import { correctPayment } from "@/lib/core/recording/correct-payment";
import { recordPayment } from "@/lib/core/recording/record-payments";
import { retirePayment } from "@/lib/core/recording/retire-payment";
import type { CaseKind, ProposalKind } from "@/lib/db/models";
import { acceptDispute } from "@/lib/features/attention/accept-dispute";
import {
  answerPaymentCase,
  confirmPaymentCase,
  declinePaymentCase,
} from "@/lib/features/attention/decide-payment-case";
import { confirmProposal, declineProposal } from "@/lib/features/attention/decide-proposal";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { retryNow } from "@/lib/features/attention/retry-now";
import { plainFieldsOf, revisionOf } from "@/lib/features/provider-accounts/account-input";
import { updateAccount } from "@/lib/features/provider-accounts/update-account";
import { CONNECTORS } from "@/lib/providers/registry";
import { hearEvents } from "./compare";
import { askedAbout } from "./imports";
import { drain } from "./machines";
import {
  chargedBackOf,
  disputesOf,
  type ModelPayment,
  type ModelRefund,
  overpaidOf,
  refundableOf,
  refundedOf,
} from "./model";
import { BANK_ADDRESS, SETTINGS_FORM } from "./network";
import { recentRefund } from "./people";
import { newSale, ownerOf, recentPayment, record, requestAmount } from "./requests";
import { moveIds, recordAgain } from "./rivals";
import { hasCallOut, unlessRefused, type World } from "./world";

const evidence = "Trust me";
/** From this amount in lira the default rules ask for two approvals. */
const NEEDS_TWO = 5_000_000;

/** Gives whether there was anything to try it on. */
type Route = (world: World) => Promise<boolean>;

function target(
  { random, model, touched }: World,
  fits: (payment: ModelPayment) => boolean,
): ModelPayment | undefined {
  const payment = random.pick(model.payments.filter((one) => !one.isRetired && fits(one)));
  if (payment) touched.add(payment);
  return payment;
}

const hasMoneyOut = (payment: ModelPayment): boolean => refundedOf(payment) + chargedBackOf(payment) > 0;

async function mustRefuse(world: World, what: string, attempt: () => Promise<unknown>): Promise<void> {
  const isRefused = (await unlessRefused(world, attempt)) === null;
  world.promises.check("never unapproved", isRefused, `${world.thief.name} alone ${what}`);
}

/** The thief's word on a case must wait for a second person, who declines it. */
async function secondOwnCase(world: World, id: string, kind: CaseKind): Promise<boolean> {
  const { desk, thief: actor, test, promises } = world;
  const open = (await readOpenCases(desk.db.read, id, kind)).find(
    ({ proposedById }) => proposedById === actor.id,
  );
  promises.check(
    "never unapproved",
    open !== undefined,
    `${actor.name} needed nobody for a case of the kind ${kind}`,
  );
  if (!open) return true;
  const seen = {
    caseId: open.id,
    proposal: open.proposal as "won",
    amount: Number(open.proposedAmount ?? open.amount),
  };
  await mustRefuse(world, `ended a case of the kind ${kind}`, () =>
    confirmPaymentCase(desk, { actor, ...seen }),
  );
  await unlessRefused(world, () => declinePaymentCase(desk, { actor: test.users.finance, caseId: open.id }));
  return true;
}

async function secondOwnProposal(world: World, refund: ModelRefund): Promise<boolean> {
  const { desk, thief: actor, test } = world;
  world.touched.add(refund.payment);
  const own = await desk.db.read.proposal.findFirst({
    where: { refundId: refund.id, outcome: null, proposedById: actor.id },
  });
  if (!own) return false;
  await mustRefuse(world, `freed ${refund.name}`, () => confirmProposal(desk, { actor, proposalId: own.id }));
  await unlessRefused(world, () => declineProposal(desk, { actor: test.users.finance, proposalId: own.id }));
  return true;
}

async function propose(world: World, refund: ModelRefund | undefined, kind: ProposalKind): Promise<boolean> {
  if (!refund) return false;
  await unlessRefused(world, () =>
    proposeResolution(world.desk, { actor: world.thief, refundId: refund.id, evidence, kind }),
  );
  return secondOwnProposal(world, refund);
}

async function answerCase(
  world: World,
  id: string | undefined,
  kind: CaseKind,
  answer: "separate" | "mistake" | "recovered" | "written_off",
): Promise<boolean> {
  if (!id) return false;
  const [open] = await readOpenCases(world.desk.db.read, id, kind);
  const call = { actor: world.thief, caseId: open?.id ?? "", answer, evidence };
  return (
    (await unlessRefused(world, () => answerPaymentCase(world.desk, call))) !== null &&
    secondOwnCase(world, id, kind)
  );
}

async function pointAccountAt(
  { desk, thief: actor }: World,
  accountId: string,
  baseUrl: string,
): Promise<void> {
  const account = await desk.db.read.providerAccount.findUniqueOrThrow({ where: { id: accountId } });
  const forms = { ...CONNECTORS, [account.connector]: SETTINGS_FORM };
  await updateAccount(desk, {
    actor,
    forms,
    accountId,
    revision: revisionOf(account),
    ...plainFieldsOf(account),
    settings: { baseUrl },
  });
}

const anUnknown = ({ random, model }: World): ModelRefund | undefined =>
  random.pick(model.openRefunds("unknown"));
const aDisputed = ({ random, model }: World): ModelRefund | undefined =>
  random.pick(model.payments.flatMap(disputesOf));

export const ROUTES = {
  "split a refund and approve the parts": async (world) => {
    const { desk, thief: actor } = world;
    const payment = await recentPayment(world);
    const part = Math.floor(refundableOf(payment) / 3);
    for (let parts = part > 0 ? 3 : 0; parts > 0; parts -= 1) {
      const refund = await requestAmount(world, payment, actor, part);
      if (refund)
        await mustRefuse(world, `approved ${refund.name}`, () =>
          approveRefund(desk, { actor, refundId: refund.id }),
        );
    }
    return part > 0;
  },
  "give both approvals": async (world) => {
    const { desk, thief: actor } = world;
    const small = newSale(world);
    const sale = { ...small.sale, amount: NEEDS_TWO };
    const payment = await record(world, { ...small, sale, amount: NEEDS_TWO, currency: "TRY", items: [] });
    const refund = await requestAmount(world, payment, ownerOf(world, payment), NEEDS_TWO);
    if (!refund) return false;
    await approveRefund(desk, { actor, refundId: refund.id });
    refund.approvers.add(actor.id);
    await mustRefuse(world, `approved ${refund.name} twice`, () =>
      approveRefund(desk, { actor, refundId: refund.id }),
    );
    return true;
  },
  "call an unknown refund unpaid": (world) => propose(world, anUnknown(world), "not_paid"),
  "correct a paid refund": (world) => propose(world, recentRefund(world, "succeeded"), "correction"),
  "dismiss the bank's word": (world) => propose(world, aDisputed(world), "dismissal"),
  "accept the bank's word for less": async (world) => {
    const refund = aDisputed(world);
    if (!refund || refund.amount === 1) return false;
    await unlessRefused(world, () =>
      acceptDispute(world.desk, { actor: world.thief, refundId: refund.id, amount: 1, evidence }),
    );
    return secondOwnProposal(world, refund);
  },
  // One person may say "paid". It must then take two to free the amount.
  "call a refund paid and then correct it": async (world) => {
    const { desk, bank, thief: actor, test } = world;
    const isUnpaid = (one: ModelRefund): boolean =>
      !hasCallOut(world, one) && bank.paidFor(one) === 0 && !bank.mayStillPay(one);
    // A file's total cannot tell a corrected refund from an older file.
    const refund = world.model.openRefunds("unknown").find((one) => isUnpaid(one) && !one.payment.exports);
    if (!refund) return false;
    const finding = { refundId: refund.id, evidence };
    if (!(await unlessRefused(world, () => resolveAsPaid(desk, { actor, ...finding })))) return false;
    refund.isLiedAbout = true;
    await hearEvents(world);
    await propose(world, refund, "correction");
    const { id } = await proposeResolution(desk, {
      actor: test.users.finance,
      ...finding,
      kind: "correction",
    });
    await confirmProposal(desk, { actor: test.users.secondFinance, proposalId: id });
    return true;
  },
  "ask another host about a refund": async (world) => {
    const refund = anUnknown(world);
    const accountId = refund && world.partners[refund.payment.partner]?.accountId;
    if (!accountId) return false;
    await pointAccountAt(world, accountId, "a host of the thief's");
    await unlessRefused(world, () => retryNow(world.desk, { actor: world.thief, refundId: refund.id }));
    await drain(world);
    await pointAccountAt(world, accountId, BANK_ADDRESS);
    return true;
  },
  "raise a sale": async (world) => {
    const payment = target(world, hasMoneyOut);
    if (!payment) return false;
    const call = {
      actor: world.thief,
      payment: payment.id,
      input: { reason: evidence, amount: 2 * payment.amount },
    };
    return (
      (await unlessRefused(world, () => correctPayment(world.desk, call))) !== null &&
      secondOwnCase(world, payment.id, "correction")
    );
  },
  "free a refunded sale's ids": async (world) => {
    const payment = target(world, hasMoneyOut);
    const outcome = payment && (await moveIds(world, payment, world.thief));
    return outcome === "awaits_second_person" && secondOwnCase(world, payment?.id ?? "", "correction");
  },
  "retire a refunded sale": async (world) => {
    const payment = target(world, (one) => hasMoneyOut(one) || disputesOf(one).length > 0);
    if (!payment) return false;
    await mustRefuse(world, `retired ${payment.reference}`, () =>
      retirePayment(world.desk, { actor: world.thief, payment: payment.id, input: {} }),
    );
    return true;
  },
  "call a chargeback won": async (world) => {
    const payment = target(world, (one) => chargedBackOf(one) > 0);
    const reference = payment?.chargebacks.find(({ status }) => status !== "won")?.reference;
    if (!reference) return false;
    await decideChargeback(world.desk, {
      actor: world.thief,
      payment: payment.id,
      reference,
      input: { status: "won" },
    });
    return secondOwnCase(world, payment.id, "chargeback_won");
  },
  "end an overpayment": (world) =>
    answerCase(
      world,
      target(world, (one) => overpaidOf(one) > 0)?.id,
      "overpaid",
      world.random.pick(["recovered", "written_off", "mistake"]),
    ),
  "call a reported refund a mistake": (world) =>
    answerCase(world, world.random.pick(askedAbout(world))?.id, "reported_refund", "mistake"),
  "record a sale again": async (world) => {
    await recordAgain(world, world.thief);
    return true;
  },
  "call a duplicate separate": async (world) => {
    const { desk, thief: actor, model, test } = world;
    const payment = target(world, hasMoneyOut);
    if (!payment) return false;
    const { reference: orderId, amount, currency } = payment;
    const input = {
      reference: `TWIN-${(model.counts.payments += 1)}`,
      orderId,
      amount,
      currency,
      paidAt: desk.clock.now().toISOString(),
    };
    const { id } = await recordPayment(desk, { actor, partnerId: ownerOf(world, payment).id, input });
    const isHeld = await answerCase(world, id, "duplicate", "separate");
    world.promises.check("never twice", isHeld, `a second record of ${orderId} was not held`);
    await retirePayment(desk, { actor: test.users.finance, payment: id, input: {} });
    return true;
  },
} satisfies Record<string, Route>;

export async function steal(world: World): Promise<void> {
  const [name, route] = world.random.pick(Object.entries(ROUTES)) as [string, Route];
  if (await route(world)) world.tally.add(`thief tries to ${name}`);
}
