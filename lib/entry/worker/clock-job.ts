import { addMs, CLOCK_SLACK_MS, DAY_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { lockRefund } from "@/lib/core/refunds/refund-record";
import { updateRefund } from "@/lib/core/refunds/update-refund";
import { latestTurn, LEASE_MS } from "@/lib/core/sending/schedule";
import type { Tx } from "@/lib/db/database";
import type { Prisma } from "@/lib/db/models";
import { LEASE_MS as MAIL_LEASE_MS, RETRY_WAITS_MS as MAIL_WAITS_MS } from "@/lib/features/mail/limits";
import { findSyncsAhead, repairSync } from "@/lib/features/sync/clock-repair";
import { LEASE_MS as FILE_LEASE_MS } from "@/lib/features/uploads/file-lease";
import { THROTTLE_WINDOW_MS } from "@/lib/features/users/throttle";
import { LEASE_MS as DELIVERY_LEASE_MS, RETRY_WAITS_MS } from "@/lib/features/webhooks/limits";
import type { Desk } from "@/lib/platform/context/desk";
import { type WriteContext, runWrite } from "@/lib/platform/context/write-context";
import { WORKER } from "@/lib/platform/permissions/actor";
import type { Job } from "./job";

const NAME = "clock";
const MAX_REFUNDS_PER_LOOK = 16;
/** A refund waits longest for the day-end of a sale that is dated a day ahead. */
const LONGEST_REFUND_WAIT_MS = 3 * DAY_MS;

interface Repair {
  key: string;
  run(ctx: WriteContext): Promise<unknown>;
}

/** Later than a wait of this length, begun now, would end. */
const beyond = (now: Date, waitMs: number): { gt: Date } => ({ gt: addMs(now, waitMs + CLOCK_SLACK_MS) });

const strandedRefunds = (now: Date): Prisma.RefundWhereInput => ({
  nextActionAt: beyond(now, 0),
  OR: [
    { updatedAt: beyond(now, 0) },
    {
      nextActionAt: beyond(now, LONGEST_REFUND_WAIT_MS),
      // The day-end of a sale that is dated further ahead would be planned for the same time again, without end.
      OR: [
        { waitingFor: null },
        { waitingFor: { not: "day_end" } },
        { payment: { paidAt: { lte: addMs(now, DAY_MS) } } },
      ],
    },
  ],
});

/** A scheduled refund is planned anew when it is due. Any other may have a call out, which gets a whole lease. */
async function repairRefund(ctx: WriteContext, id: string): Promise<void> {
  const { tx, now } = ctx;
  const refund = await lockRefund(tx, WORKER, id);
  if ((await tx.refund.count({ where: { id, ...strandedRefunds(now) } })) === 0) return;
  await updateRefund(ctx, refund, {
    nextActionAt: addMs(now, refund.status === "scheduled" ? 0 : LEASE_MS),
  });
}

async function findRepairs({ db: { read }, clock, settings }: Desk): Promise<Repair[]> {
  const now = clock.now();
  const repairs: Repair[] = [];
  const add = (key: string, run: (tx: Tx) => Promise<unknown>): void =>
    void repairs.push({ key, run: ({ tx }) => run(tx) });

  for (const account of await read.providerAccount.findMany({ where: { nextCallAt: beyond(now, 0) } })) {
    const { id, callsPerMinute, nextCallAt } = account;
    if (nextCallAt && nextCallAt > latestTurn(callsPerMinute, now))
      add(id, (tx) =>
        tx.providerAccount.updateMany({ where: { id, nextCallAt }, data: { nextCallAt: null } }),
      );
  }

  const refunds = await read.refund.findMany({
    where: strandedRefunds(now),
    select: { id: true },
    take: MAX_REFUNDS_PER_LOOK,
  });
  repairs.push(...refunds.map(({ id }) => ({ key: id, run: (ctx: WriteContext) => repairRefund(ctx, id) })));

  const deliveries = {
    nextAttemptAt: beyond(now, DELIVERY_LEASE_MS),
    OR: [0, ...RETRY_WAITS_MS].map((waitMs, tries) => ({ tries, nextAttemptAt: beyond(now, waitMs) })),
  };
  if (await read.webhookDelivery.findFirst({ where: deliveries, select: { seq: true } })) {
    const data = { nextAttemptAt: addMs(now, DELIVERY_LEASE_MS) };
    add("deliveries", (tx) => tx.webhookDelivery.updateMany({ where: deliveries, data }));
  }

  const mail = { nextAttemptAt: beyond(now, Math.max(...MAIL_WAITS_MS.message)) };
  if (settings.SMTP_URL && (await read.mailMessage.findFirst({ where: mail, select: { seq: true } }))) {
    const data = { nextAttemptAt: addMs(now, MAIL_LEASE_MS) };
    add("mail", (tx) => tx.mailMessage.updateMany({ where: mail, data }));
  }

  const files = { leasedUntil: beyond(now, FILE_LEASE_MS) };
  if (await read.fileJob.findFirst({ where: files, select: { id: true } }))
    add("files", (tx) =>
      tx.fileJob.updateMany({ where: files, data: { leasedUntil: addMs(now, FILE_LEASE_MS) } }),
    );

  for (const id of await findSyncsAhead(read, now))
    repairs.push({ key: `sync ${id}`, run: (ctx) => repairSync(ctx, id) });

  const throttles = { resetsAt: beyond(now, THROTTLE_WINDOW_MS) };
  if (await read.signInThrottle.findFirst({ where: throttles })) {
    const data = { resetsAt: addMs(now, THROTTLE_WINDOW_MS) };
    add("throttles", (tx) => tx.signInThrottle.updateMany({ where: throttles, data }));
  }
  return repairs;
}

/** After the clock has gone back, brings forward each wait that is longer than any that we set. It sends nothing. */
export const clockJob: Job = {
  name: NAME,
  maxTasksPerLane: 4,
  pollMs: 10 * SECOND_MS,
  findTasks: async (desk) => ({
    tasks: (await findRepairs(desk)).map((repair) => ({
      key: repair.key,
      lane: NAME,
      async run() {
        await runWrite(desk, WORKER, (ctx) => repair.run(ctx));
        desk.log.warn({ of: repair.key }, "The clock has gone back, so a wait was shortened");
      },
    })),
  }),
};
