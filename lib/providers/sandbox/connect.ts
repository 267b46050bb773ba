import { z } from "zod";
import { addMs, SECOND_MS } from "@/lib/base/calendar/clock";
import { lastFourOf } from "@/lib/base/text/card-number";
import type { Answer } from "@/lib/core/sending/answer";
import { type Connector, type ConnectorCall, WITHOUT_PROVIDER } from "@/lib/core/sending/connector";
import type { SandboxEntry } from "@/lib/db/models";
import { numbersOf, sandboxSales } from "./connect-sales";

/** The last four digits of the card choose what the simulated bank does. Any other card is paid at once. */
export const SANDBOX_CARDS = {
  declines: "0002",
  losesAnswer: "0119",
  losesRequest: "0127",
  paysLater: "0259",
  cannotTell: "0341",
} as const;

const PAYS_LATER_MS = 3 * SECOND_MS;
const NO_ANSWER: Answer = {
  outcome: "unknown",
  code: "timeout",
  message: "The sandbox bank did not answer.",
};

type SandboxCall = ConnectorCall<unknown>;

/**
 * The bank's entry for an attempt, made now if there is none. It is a write of its own, as a real bank's would be.
 * A look-up that finds nothing enters "not paid", so that a request which arrives after it is not paid either.
 */
function enter({ desk, refund, attempt }: SandboxCall, paidAt: Date | null): Promise<SandboxEntry> {
  const { id: refundId, amount, currency } = refund;
  return desk.db.write((tx) =>
    tx.sandboxEntry.upsert({
      where: { attemptId: attempt.id },
      create: { attemptId: attempt.id, refundId, amount, currency, paidAt },
      update: { refundId },
    }),
  );
}

function answerFrom({ attemptId, paidAt }: SandboxEntry, { desk, refund }: SandboxCall): Answer {
  if (!paidAt) {
    return lastFourOf(refund.payment.cardMaskedPan) === SANDBOX_CARDS.declines
      ? { outcome: "declined", code: "05", message: "Declined by the card's bank." }
      : { outcome: "not_sent", code: "25", message: "The sandbox bank never received this refund." };
  }
  const { providerRefundId, ...bank } = numbersOf(attemptId);
  if (paidAt > desk.clock.now())
    return { outcome: "pending", providerRefundId, message: "Accepted, not yet paid." };
  return { outcome: "succeeded", code: "00", message: "Approved.", providerRefundId, ...bank };
}

export const sandboxConnector: Connector = {
  ...WITHOUT_PROVIDER,
  settingsSchema: z.object({}),
  sales: sandboxSales,

  async send(call) {
    const card = lastFourOf(call.refund.payment.cardMaskedPan);
    if (card === SANDBOX_CARDS.losesRequest) return NO_ANSWER;
    const paidAt = addMs(call.desk.clock.now(), card === SANDBOX_CARDS.paysLater ? PAYS_LATER_MS : 0);
    const entry = await enter(call, card === SANDBOX_CARDS.declines ? null : paidAt);
    return card === SANDBOX_CARDS.losesAnswer || card === SANDBOX_CARDS.cannotTell
      ? NO_ANSWER
      : answerFrom(entry, call);
  },

  async lookUp(call) {
    if (lastFourOf(call.refund.payment.cardMaskedPan) === SANDBOX_CARDS.cannotTell) {
      return { outcome: "unknown", code: "96", message: "The sandbox bank cannot tell whether it paid." };
    }
    return answerFrom(await enter(call, null), call);
  },
};
