import { REFUND_JOB } from "@/lib/core/payments/release-waiting-refunds";
import type { Connectors } from "@/lib/core/sending/connector";
import { findDueRefunds } from "@/lib/core/sending/find-due-refunds";
import { recoverSends } from "@/lib/core/sending/recover-sends";
import { sendOrLookUp } from "@/lib/core/sending/send-refund";
import type { Job } from "./job";

const MAX_CALLS_PER_ACCOUNT = 16;

export function createRefundJob(connectors: Connectors): Job {
  return {
    name: REFUND_JOB,
    maxTasksPerLane: MAX_CALLS_PER_ACCOUNT,
    recover: recoverSends,
    async findTasks(desk, { keys: paymentIds, fullLanes: accountIds }) {
      const { due, lookAgainAt } = await findDueRefunds(desk, { paymentIds, accountIds });
      const tasks = due.map((refund) => ({
        key: refund.paymentId,
        lane: refund.providerAccountId,
        run: () => sendOrLookUp(desk, connectors, refund),
      }));
      return { tasks, lookAgainAt };
    },
  };
}
