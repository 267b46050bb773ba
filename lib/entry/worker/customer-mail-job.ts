import { addMs, CLOCK_SLACK_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { CUSTOMER_MAIL_JOB } from "@/lib/features/customers/follow-refund";
import { DOUBT_WAIT_MS } from "@/lib/features/customers/limits";
import { mailCustomer } from "@/lib/features/customers/mail-customer";
import { canMail } from "@/lib/features/mail/queue-mail";
import { runWrite } from "@/lib/platform/context/write-context";
import { WORKER } from "@/lib/platform/permissions/actor";
import type { Job } from "./job";

const MAX_TASKS_PER_LOOK = 16;

/** Turns changes of refunds into messages in the outbox. */
export const customerMailJob: Job = {
  name: CUSTOMER_MAIL_JOB,
  maxTasksPerLane: 2,
  pollMs: 10 * SECOND_MS,
  async findTasks(desk, busy) {
    if (!canMail(desk)) return { tasks: [] };
    const now = desk.clock.now();
    // The second were planned by a clock that ran ahead.
    const times = [{ lte: now }, { gt: addMs(now, DOUBT_WAIT_MS + CLOCK_SLACK_MS) }];
    const due = await desk.db.read.customerMailTask.findMany({
      where: { OR: times.map((dueAt) => ({ dueAt })), id: { notIn: busy.keys } },
      orderBy: { dueAt: "asc" },
      take: MAX_TASKS_PER_LOOK,
    });
    return {
      tasks: due.map((task) => ({
        key: task.id,
        lane: CUSTOMER_MAIL_JOB,
        run: () => runWrite(desk, WORKER, (ctx) => mailCustomer(ctx, task)),
      })),
    };
  },
};
