import { MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import { canMail } from "@/lib/features/mail/queue-mail";
import { notifyStaff } from "@/lib/features/notifications/notify-staff";
import { AUDIT_HEAD_ID } from "@/lib/platform/audit/chain";
import type { Desk } from "@/lib/platform/context/desk";
import type { Job } from "./job";

const NAME = "notifications";
/** The least time between passes while the audit log grows, and while only time goes by. */
const PAUSE_MS = { busy: 5 * SECOND_MS, idle: MINUTE_MS };

/** Only paces the passes. What has been told is in the database. */
const lastPasses = new WeakMap<Desk, { atMs: number; auditSeq: number }>();

export const notificationJob: Job = {
  name: NAME,
  maxTasksPerLane: 1,
  pollMs: 15 * SECOND_MS,
  async findTasks(desk) {
    const { read } = desk.db;
    if (!canMail(desk) && (await read.chatChannel.count()) === 0) return { tasks: [] };
    const { seq: auditSeq } = await read.auditHead.findUniqueOrThrow({ where: { id: AUDIT_HEAD_ID } });
    const atMs = desk.clock.now().getTime();
    const last = lastPasses.get(desk);
    if (last && Math.abs(atMs - last.atMs) < PAUSE_MS[last.auditSeq === auditSeq ? "idle" : "busy"])
      return { tasks: [] };
    async function run(stopping: AbortSignal): Promise<void> {
      try {
        await notifyStaff(desk, stopping);
      } finally {
        lastPasses.set(desk, { atMs: desk.clock.now().getTime(), auditSeq });
      }
    }
    return { tasks: [{ key: NAME, lane: NAME, run }] };
  },
};
