import { setTimeout as sleep } from "node:timers/promises";
import type { Prisma, Refund } from "@/lib/db/models";
import type { Desk } from "@/lib/desk/desk";
import { readInstallation } from "@/lib/desk/installation";
import { referenceOf } from "@/lib/providers/connector";
import type { Connectors } from "@/lib/providers/registry";
import { REFUND_JOB } from "@/lib/refunds/update-refund";
import { beginCall } from "@/lib/sending/begin-call";
import { recordSaleReading } from "@/lib/sending/check-sale";
import { recordAnswer } from "@/lib/sending/record-answer";
import { askForSale, askProvider } from "./ask-provider";
import type { Busy, DueTasks, Job } from "./job";
import { recoverSends, WORKER_NAME } from "./recover-sends";

const MAX_CALLS_PER_ACCOUNT = 16;
const MAX_TASKS_PER_LOOK = 64;
/** About as long as another node holds a payment. It is real time, like the lock itself. */
const BUSY_PAUSE_MS = 10;

/** Sends a due refund or looks it up. If the answer cannot be saved, the lease runs out and a look-up finds it. */
async function carryOut(
  desk: Desk,
  connectors: Connectors,
  { id: refundId, paymentId }: Pick<Refund, "id" | "paymentId">,
): Promise<void> {
  const call = await beginCall(desk, {
    refundId,
    paymentId,
    worker: WORKER_NAME,
    canReadSale: ({ connector }, payment) => Boolean(connectors[connector]?.readSale && referenceOf(payment)),
  });
  if (call === "busy") return sleep(BUSY_PAUSE_MS);
  if (!call) return;
  const connector = connectors[call.account.connector];
  if (call.kind === "read_sale")
    return recordSaleReading(desk, call, await askForSale(desk, connector, call));
  const answer = await askProvider(desk, connector, call);
  await recordAnswer(desk, {
    refundId,
    kind: call.kind,
    attemptId: call.attempt.id,
    startedAt: call.startedAt,
    answer,
  });
}

async function findDueRefunds(desk: Desk, connectors: Connectors, busy: Busy): Promise<DueTasks> {
  const { read } = desk.db;
  const now = desk.clock.now();
  const { restoredAt } = await readInstallation(read);
  const accounts = await read.providerAccount.findMany({
    select: { id: true, pausedAt: true, nextCallAt: true },
    orderBy: { nextCallAt: "asc" },
  });
  const throttled = accounts.filter(({ nextCallAt }) => nextCallAt && nextCallAt > now);
  const paused = accounts.filter((account) => account.pausedAt).map((account) => account.id);
  // A pause stops money from leaving. Look-ups move none, and go on.
  const pausedSends: Prisma.RefundWhereInput = {
    status: "scheduled",
    providerAccountId: restoredAt ? undefined : { in: paused },
  };
  const skippedAccounts = new Set([...busy.fullLanes, ...throttled.map((account) => account.id)]);

  const due = await read.refund.findMany({
    where: {
      nextActionAt: { lte: now },
      paymentId: { notIn: busy.keys },
      providerAccountId: { notIn: [...skippedAccounts] },
      NOT: restoredAt || paused.length > 0 ? pausedSends : undefined,
    },
    select: { id: true, paymentId: true, providerAccountId: true },
    orderBy: [{ nextActionAt: "asc" }, { number: "asc" }],
    take: MAX_TASKS_PER_LOOK,
  });
  return {
    lookAgainAt: throttled[0]?.nextCallAt ?? undefined,
    tasks: due.map(({ id, paymentId, providerAccountId }) => ({
      key: paymentId,
      lane: providerAccountId,
      run: () => carryOut(desk, connectors, { id, paymentId }),
    })),
  };
}

export function createRefundJob(connectors: Connectors): Job {
  return {
    name: REFUND_JOB,
    maxTasksPerLane: MAX_CALLS_PER_ACCOUNT,
    recover: recoverSends,
    findTasks: (desk, busy) => findDueRefunds(desk, connectors, busy),
  };
}
