import { confirmProposal } from "@/lib/features/attention/decide-proposal";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { createRun } from "@/lib/features/payout-runs/create-run";
import { recordRunPaid } from "@/lib/features/payout-runs/record-run-paid";
import { cancelRun, takeOutOfRun } from "@/lib/features/payout-runs/take-out";
import { addTransfers, runOf, sheetOf } from "@/tests/support/add-transfers";
import type { TestDesk } from "@/tests/support/open-test-desk";
import { type Acts, evidence, inTwoSteps } from "./act";

async function waiting(t: TestDesk): Promise<string> {
  const [refund] = await addTransfers(t, await t.addPartner({ sandbox: false }), [40_00]);
  return refund?.id ?? "";
}

export const PAYOUT_ACTS: Acts = {
  async "Put an approved transfer into a payout run, and record it as paid"(t) {
    const id = await waiting(t);
    return {
      async attempt(actor) {
        const { run } = await createRun(t.desk, { actor, refundIds: [id] });
        await recordRunPaid(t.desk, { actor, run, refundIds: [id], paidOn: "2026-06-15" });
      },
      happened: async () => (await t.refund(id)).status === "succeeded",
    };
  },
  async "Cancel a payout run that was never downloaded"(t) {
    const id = await waiting(t);
    const run = await runOf(t, [{ id }]);
    return {
      attempt: (actor) => cancelRun(t.desk, { actor, run }),
      happened: async () => (await t.refund(id)).payoutRun === null,
    };
  },
  async "Take a transfer out of a payout run whose sheet listed it"(t) {
    const refundId = await waiting(t);
    const run = await runOf(t, [{ id: refundId }]);
    await sheetOf(t, run);
    const steps = inTwoSteps(
      async (actor) => {
        await Promise.allSettled([
          takeOutOfRun(t.desk, { actor, run, refundId }),
          cancelRun(t.desk, { actor, run }),
        ]);
        await proposeResolution(t.desk, { actor, refundId, kind: "not_paid", evidence });
      },
      async (actor) => {
        const { id } = await t.desk.db.read.proposal.findFirstOrThrow({ where: { outcome: null } });
        await confirmProposal(t.desk, { actor, proposalId: id });
      },
    );
    return { ...steps, happened: async () => (await t.refund(refundId)).payoutRun === null };
  },
};
