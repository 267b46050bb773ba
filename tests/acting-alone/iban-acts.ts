import { approveRefund, rejectRefund } from "@/lib/core/approvals/decide-refund";
import { requestAgain } from "@/lib/core/outside-refunds/request-again";
import { changePayout } from "@/lib/core/refunds/change-payout";
import { submitRefundForm } from "@/lib/core/refunds/submit-refund-form";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import { readRefundView } from "@/lib/features/refund-views/read-refund-view";
import type { TestDesk } from "@/tests/support/open-test-desk";
import { addTestTransferAccount, OTHER_PAYOUT, PAYOUT } from "@/tests/support/sample-ibans";
import { type Act, type Acts, evidence, inTwoSteps } from "./act";

/** The id of a refund that needed no approval, and waits for finance to pay it. */
async function payable(t: TestDesk): Promise<string> {
  const partner = await t.addPartner({ sandbox: false });
  const { id: payment } = await t.addPayment({ partner });
  const { id } = await t.request({ actor: partner.actor, payment, full: true, payout: PAYOUT });
  await t.worker.drain();
  return id;
}

/** `ask`, and then the approval of the newest refund, so that finance is told to pay it to the other IBAN. */
function paidElsewhere({ desk }: TestDesk, ask: Act["attempt"]): Act {
  const newest = () => desk.db.read.refund.findFirst({ orderBy: { number: "desc" } });
  return {
    ...inTwoSteps(ask, async (actor) => {
      const refund = await newest();
      return approveRefund(desk, { actor, refundId: refund?.id ?? "", payoutVersion: refund?.payoutVersion });
    }),
    async happened() {
      const refund = await newest();
      return refund?.attention === "manual" && refund.maskedIban === "GB** **** 6819";
    },
  };
}

export const IBAN_ACTS: Acts = {
  async "See a refund's whole IBAN"(t) {
    const refund = await payable(t);
    let seen = "";
    return {
      attempt: async (actor) => (seen = (await readRefundView(t.desk, { actor, refund })).payout?.iban ?? ""),
      happened: () => Promise.resolve(seen.replaceAll(" ", "") === PAYOUT.iban),
    };
  },
  async "Change an approved refund's IBAN, and have it paid there"(t) {
    const refundId = await payable(t);
    return paidElsewhere(t, (actor) =>
      changePayout(t.desk, { actor, refundId, payout: OTHER_PAYOUT, payoutVersion: 0 }),
    );
  },
  async "Free a refund that waits to be paid by changing its IBAN"(t) {
    const refundId = await payable(t);
    const reject: Act["attempt"] = (actor) => rejectRefund(t.desk, { actor, refundId, comment: evidence });
    return {
      async attempt(actor) {
        await changePayout(t.desk, { actor, refundId, payout: OTHER_PAYOUT, payoutVersion: 0 });
        await withdrawRefund(t.desk, { actor, refundId }).catch(() => reject(actor));
      },
      second: reject,
      happened: async () => (await t.refund(refundId)).payment.reserved === 0n,
    };
  },
  async "Have a failed card refund paid to an IBAN instead"(t) {
    const transfer = { accountId: await addTestTransferAccount(t), payout: OTHER_PAYOUT };
    const { id } = await t.request({ payment: (await t.addPayment({ lastFour: "0002" })).id, full: true });
    await t.worker.drain();
    return paidElsewhere(t, (actor) => requestAgain(t.desk, { actor, refundId: id, transfer }));
  },
  async "Have a payment past its refund window paid to an IBAN"(t) {
    const transferFrom = await addTestTransferAccount(t);
    const { id: paymentId, refundable } = await t.addPayment({ paidAt: "2025-01-10T09:00:00Z" });
    const form = { paymentId, full: true, reason: "returned", payout: OTHER_PAYOUT, transferFrom } as const;
    return paidElsewhere(t, (actor) =>
      submitRefundForm(t.desk, { actor, ...form, formKey: "0".repeat(32), seenRefundable: refundable }),
    );
  },
};
