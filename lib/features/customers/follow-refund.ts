import { addMs } from "@/lib/base/calendar/clock";
import { newId } from "@/lib/base/text/new-id";
import { OPEN_STATUSES } from "@/lib/core/refunds/refund-states";
import type { Journal, Models } from "@/lib/db/database";
import type { Refund, RefundRecord } from "@/lib/db/models";
import { perDesk } from "@/lib/features/request-log/per-desk";
import type { Desk } from "@/lib/platform/context/desk";
import type { WriteContext } from "@/lib/platform/context/write-context";
import { ON_ITS_WAY_WAIT_MS, SWITCH_AGE_MS } from "./limits";
import { mailObstacleOf } from "./mail-obstacle";

export const CUSTOMER_MAIL_JOB = "customer mail";

interface Entry {
  desk: Desk;
  partnerId: string;
  refundId: string;
  dueAt: Date;
  /** Set as the entry is saved. */
  isKept?: boolean;
}

const memoryOf = perDesk("mailing partners", (): { last?: { ids: Set<string>; readAt: number } } => ({}));

export function forgetMailingPartners(desk: Desk): void {
  delete memoryOf(desk).last;
}

/** Remembered for a moment, so that the refunds of a partner that mails nobody cost no statement. */
async function mailingPartners(desk: Desk, models: Models): Promise<Set<string>> {
  const memory = memoryOf(desk);
  const now = desk.clock.now().getTime();
  if (memory.last && Math.abs(now - memory.last.readAt) < SWITCH_AGE_MS) return memory.last.ids;
  const where = { customerMailLanguage: { not: null } };
  const ids = new Set((await models.partner.findMany({ where, select: { id: true } })).map(({ id }) => id));
  memory.last = { ids, readAt: now };
  return ids;
}

const taskJournal: Journal<Entry> = {
  name: "customer mail tasks",
  async save(models, entries) {
    for (const entry of entries)
      entry.isKept = (await mailingPartners(entry.desk, models)).has(entry.partnerId);
    const data = entries.flatMap(({ refundId, dueAt, isKept }) =>
      isKept ? { id: newId(), refundId, dueAt } : [],
    );
    if (data.length > 0) await models.customerMailTask.createMany({ data });
  },
};

/** Notes, in the commit of a change, that its customer may have to be told. `mailCustomer` decides what to say. */
export function followRefundForCustomer(
  { desk, tx, now }: WriteContext,
  before: Refund | null,
  refund: RefundRecord,
): void {
  const isFinal = !OPEN_STATUSES.includes(refund.status);
  const isApproved = refund.status === "scheduled" && before?.status !== "processing";
  if (!(isFinal || isApproved) || mailObstacleOf(desk, refund)) return;
  const dueAt = isFinal ? now : addMs(now, ON_ITS_WAY_WAIT_MS);
  const entry: Entry = { desk, partnerId: refund.partnerId, refundId: refund.id, dueAt };
  tx.append(taskJournal, entry);
  tx.afterCommit(() => entry.isKept && isFinal && desk.signals.emit("work", CUSTOMER_MAIL_JOB));
}
