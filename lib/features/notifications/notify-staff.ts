// Each pass compares what waits now with what the last pass found. So a notification follows from what has committed,
// costs a refund no statement, and leaves out whatever has been dealt with meanwhile.
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import { readerInMode } from "@/lib/db/reader-in-mode";
import { canMail, queueMail } from "@/lib/features/mail/queue-mail";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite, type WriteContext } from "@/lib/platform/context/write-context";
import { WORKER } from "@/lib/platform/permissions/actor";
import { findAttention, findRetriedKeys } from "./attention-topics";
import { type MailPlan, planMail } from "./plan-mail";
import { postNews } from "./post-to-chat";
import { findDeadlines, findOutcomes, findRequests, type Search } from "./refund-topics";
import type { FoundTopic } from "./topic";

const ONLY = { id: 1 };

interface Pass extends MailPlan {
  number: number;
  topics: FoundTopic[];
  goneKeys: string[];
}

async function readLastPass(reader: Reader): Promise<number> {
  return (await reader.notificationPass.findUnique({ where: ONLY }))?.number ?? 0;
}

async function planPass(desk: Desk, whole: Reader): Promise<Pass> {
  const now = desk.clock.now();
  const number = (await readLastPass(whole)) + 1;
  const running = await whole.fileJob.findMany({ where: { status: "running" }, select: { id: true } });
  const users = await whole.user.findMany({ select: { id: true, name: true } });
  const search: Search = {
    // A demo has little but test data, and its e-mail goes no further than its own page.
    reader: desk.kind === "demo" ? whole : readerInMode(whole, "live"),
    now,
    runningFileIds: running.map(({ id }) => id),
    userNames: new Map(users.map(({ id, name }) => [id, name])),
  };
  const known = new Map((await whole.notificationTopic.findMany()).map((row) => [row.key, row]));
  const topics: FoundTopic[] = [];
  for (const find of [findRequests, findAttention, findDeadlines, findOutcomes])
    for (const topic of await find(search))
      topics.push({ ...topic, ...(known.get(topic.key) ?? { pass: number, foundAt: now }) });
  const lasting = new Set([...topics.map(({ key }) => key), ...(await findRetriedKeys(search))]);
  return {
    number,
    topics,
    goneKeys: [...known.keys()].filter((key) => !lasting.has(key)),
    ...(canMail(desk)
      ? await planMail(whole, { number, now, topics })
      : { mails: [], changed: [], leftIds: [] }),
  };
}

/** The messages commit with the note that they were told. False if another worker's pass came first. */
async function savePass(ctx: WriteContext, pass: Pass, found: readonly FoundTopic[]): Promise<boolean> {
  const { tx } = ctx;
  const { number } = pass;
  await tx.lock({ name: "notifications" });
  if ((await readLastPass(tx)) !== number - 1) return false;
  await tx.notificationPass.upsert({ where: ONLY, create: { ...ONLY, number }, update: { number } });
  await findInSlices(pass.goneKeys, async (keys) => [
    await tx.notificationTopic.deleteMany({ where: { key: { in: keys } } }),
  ]);
  if (found.length > 0)
    await tx.notificationTopic.createMany({
      data: found.map(({ key, foundAt }) => ({ key, pass: number, foundAt })),
    });
  await tx.notificationRecipient.deleteMany({ where: { userId: { in: pass.leftIds } } });
  for (const row of pass.changed)
    await tx.notificationRecipient.upsert({ where: { userId: row.userId }, create: row, update: row });
  for (const mail of pass.mails) await queueMail(ctx, mail);
  return true;
}

/** Tells each person and the chat what is new to them. It writes nothing while nothing changes. */
export async function notifyStaff(desk: Desk, stopping: AbortSignal): Promise<void> {
  const pass = await desk.db.snapshot((reader) => planPass(desk, reader));
  const found = pass.topics.filter((topic) => topic.pass === pass.number);
  const hasChanges = [found, pass.goneKeys, pass.changed, pass.leftIds].some(({ length }) => length > 0);
  if (hasChanges && !(await runWrite(desk, WORKER, (ctx) => savePass(ctx, pass, found)))) return;
  await postNews(desk, pass.topics, stopping);
}
