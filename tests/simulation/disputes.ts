// A bank that contradicts itself, and the honest people who put the record right by its ledger.
import { recordAnswer } from "@/lib/core/sending/record-answer";
import { acceptDispute } from "@/lib/features/attention/accept-dispute";
import { confirmProposal } from "@/lib/features/attention/decide-proposal";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import type { Entry } from "./bank";
import { hearEvents } from "./compare";
import { isOpen, leftOf, type ModelPayment, type ModelRefund, refundedOf, standingRecordOf } from "./model";
import { evidence, makeRoom, recentRefund } from "./people";
import { hasCallOut, unlessRefused, type World } from "./world";

/** The payments that the bank has made and denied, so that their refunds have failed. */
export function denials({ bank, model }: World, payments: readonly ModelPayment[] = model.payments): Entry[] {
  return payments
    .flatMap((payment) => bank.entriesOn(payment))
    .filter(({ isDenied, refund }) => isDenied && refund.status === "failed" && !refund.dispute);
}

async function contradict(
  world: World,
  { refund, attemptId }: Entry,
  says: "paid" | "not paid",
): Promise<void> {
  refund.dispute = says;
  world.touched.add(refund.payment).add(standingRecordOf(refund.payment));
  const answer = { outcome: says === "paid" ? "succeeded" : "declined" } as const;
  await recordAnswer(world.desk, { refundId: refund.id, kind: "callback", attemptId, answer });
}

export async function admit(world: World, entry: Entry | undefined): Promise<void> {
  if (!entry) return;
  Object.assign(entry, { state: "paid", isDenied: false });
  entry.refund.paidLate = true;
  await contradict(world, entry, "paid");
  world.tally.add("bank admits that it paid");
}

/** The bank calls a paid refund declined, rightly or not, or a declined one paid. */
export async function sayOpposite(world: World): Promise<void> {
  const { random, bank, tally } = world;
  const refund = recentRefund(world, random.pick(["succeeded", "succeeded", "failed"]));
  const entry = refund && bank.entriesOf(refund).at(-1);
  if (!entry || entry.isDenied || refund.dispute || refund.paidLate) return;
  const says = refund.status === "failed" ? "paid" : "not paid";
  // A total cannot tell a returned refund from an older file.
  const isTrue = says === "not paid" && !refund.payment.exports && random.chance(0.5);
  if (isTrue) entry.state = "returned";
  await contradict(world, entry, says);
  tally.add(`bank says "${says}" after all, ${isTrue ? "rightly" : "wrongly"}`);
}

async function confirmOpen({ desk, test }: World, { id: refundId }: ModelRefund): Promise<unknown> {
  const proposal = await desk.db.read.proposal.findFirstOrThrow({ where: { refundId, outcome: null } });
  return confirmProposal(desk, { actor: test.users.secondFinance, proposalId: proposal.id });
}

/** Of two open requests for one amount nobody can tell which is the repeat, and either may be withdrawn for it. */
function swapIntents(repeat: ModelRefund, withdrawn: ModelRefund): void {
  const [met, other] = [repeat.intent, withdrawn.intent];
  met[met.indexOf(repeat)] = withdrawn;
  other[other.indexOf(withdrawn)] = repeat;
  [repeat.intent, withdrawn.intent] = [other, met];
}

async function bookLatePayment(world: World, refund: ModelRefund): Promise<boolean> {
  const { desk, bank, test, promises, tally } = world;
  const payment = standingRecordOf(refund.payment);
  const [amount, refunded, open] = [
    bank.paidFor(refund),
    refundedOf(payment),
    payment.refunds.filter(isOpen),
  ];
  const done = await unlessRefused(world, async () => {
    await acceptDispute(desk, { actor: test.users.finance, refundId: refund.id, amount, evidence });
    if (amount < refund.amount) await confirmOpen(world, refund);
  });
  if (done === null) {
    await makeRoom(world, payment);
    return false;
  }
  await hearEvents(world);
  const beyond = amount - (refundedOf(payment) - refunded);
  promises.check(
    "never silently",
    beyond === 0 || (beyond > 0 && leftOf(payment) === 0),
    `${amount} was paid for ${refund.name}, and ${amount - beyond} booked`,
  );
  payment.beyond += beyond;
  if (payment !== refund.payment) {
    refund.payment.passedOn += amount;
    tally.add("late payment booked on a later record");
  }
  const [repeat, withdrawn] = [refund.intent.find(isOpen), open.find((one) => !isOpen(one))];
  if (repeat && withdrawn?.amount === repeat.amount) swapIntents(repeat, withdrawn);
  if (withdrawn) tally.add("repeat withdrawn as already paid");
  if (amount < refund.amount) tally.add("dispute accepted for less");
  tally.add(beyond > 0 ? "dispute accepted, with no room for it" : "dispute accepted");
  return true;
}

export async function endDispute(world: World, refund: ModelRefund | undefined): Promise<void> {
  // An answer that is still on its way could raise the dispute again.
  if (!refund || hasCallOut(world, refund)) return;
  const { desk, bank, test } = world;
  world.touched.add(refund.payment).add(standingRecordOf(refund.payment));
  if (refund.paidLate) {
    if (!(await bookLatePayment(world, refund))) return;
  } else {
    const kind = refund.dispute === "not paid" && bank.paidFor(refund) === 0 ? "correction" : "dismissal";
    const finding = { actor: test.users.finance, refundId: refund.id, evidence, kind } as const;
    const done = await unlessRefused(world, async () => {
      await proposeResolution(desk, finding);
      await confirmOpen(world, refund);
    });
    if (done === null) return;
    world.tally.add(`dispute ended by a ${kind}`);
  }
  refund.dispute = undefined;
}
