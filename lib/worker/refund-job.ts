import type { Connectors } from "@/lib/providers/connector";
import { REFUND_JOB } from "@/lib/refunds/release-waiting-refunds";
import { findDueRefunds } from "@/lib/sending/find-due-refunds";
import type { Job } from "./job";
import { recoverSends } from "./recover-sends";
import { sendOrLookUp } from "./send-refund";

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
