import { addMs } from "@/lib/base/calendar/clock";
import { AppError } from "@/lib/base/errors/app-error";
import { newId } from "@/lib/base/text/new-id";
import type { ChatChannel } from "@/lib/db/models";
import { readLanguage } from "@/lib/features/i18n/read-language";
import { LEASE_MS } from "@/lib/features/webhooks/limits";
import { postBody } from "@/lib/features/webhooks/post-body";
import type { Desk } from "@/lib/platform/context/desk";
import { unseal } from "@/lib/platform/context/secrets";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { CHAT, type ChatTry } from "./chat-settings";
import { chatMessage } from "./chat-message";
import { composeNotification, type Notification } from "./compose-notification";
import { CHAT_RETRY_WAITS_MS, CHAT_TEST_PAUSE_MS } from "./limits";
import { isGathering } from "./plan-mail";
import { type FoundTopic, wordsOf } from "./topic";

const LONGEST_WAIT_MS = Math.max(...CHAT_RETRY_WAITS_MS);

async function post(
  desk: Desk,
  chat: ChatChannel,
  notification: Notification,
  stopping: AbortSignal,
): Promise<ChatTry> {
  const url = unseal(desk.secrets, chat.sealedUrl);
  const body = chatMessage(desk, notification);
  const { outcome, responseStatus, detail } = await postBody(desk, { url, headers: {}, body }, stopping);
  // Only a code such as "no_service" or "ENOTFOUND" is kept: a longer answer can quote the URL.
  const isCode = outcome !== "accepted" && detail && /^[a-z_]{1,50}$/i.test(detail) && !url.includes(detail);
  return { triedAt: desk.clock.now(), outcome, responseStatus, errorCode: isCode ? detail : null };
}

/** Needs no outbox: until a post is accepted its topics stay news, and each try words those that still wait. */
export async function postNews(
  desk: Desk,
  topics: readonly FoundTopic[],
  stopping: AbortSignal,
): Promise<void> {
  const { db, clock } = desk;
  const chat = await db.read.chatChannel.findUnique({ where: CHAT });
  const now = clock.now();
  if (!chat || isGathering(chat.sentAt, now)) return;
  // A longer wait was set before the clock went back.
  if (chat.nextTryAt && chat.nextTryAt > now && chat.nextTryAt <= addMs(now, LONGEST_WAIT_MS)) return;
  const news = topics.filter(({ pass, requester }) => pass > chat.toldPass && !requester);
  const notification = composeNotification(news, wordsOf(await readLanguage(db.read, chat.language)));
  if (!notification) return;

  const leaseId = newId();
  const lease = { leaseId, nextTryAt: addMs(now, LEASE_MS) };
  const { count } = await db.write((tx) =>
    tx.chatChannel.updateMany({ where: { leaseId: chat.leaseId }, data: lease }),
  );
  if (count === 0) return;
  const result = await post(desk, chat, notification, stopping);
  // Our own shutdown is not the chat's failure. The lease runs out, and the next worker posts.
  if (stopping.aborted && result.responseStatus === null) return;
  const toldPass = news.reduce((last, { pass }) => Math.max(last, pass), 0);
  const waitMs = CHAT_RETRY_WAITS_MS[chat.failures] ?? LONGEST_WAIT_MS;
  const next =
    result.outcome === "accepted"
      ? { toldPass, sentAt: now, failures: 0, nextTryAt: null }
      : { failures: chat.failures + 1, nextTryAt: addMs(now, waitMs) };
  await db.write((tx) => tx.chatChannel.updateMany({ where: { leaseId }, data: { ...result, ...next } }));
}

/** Posts at once, since somebody is watching. */
export async function testChat(desk: Desk, { actor }: { actor: Actor }): Promise<ChatTry> {
  requirePermission(actor, "settings.manage");
  const { db, clock } = desk;
  const chat = await db.read.chatChannel.findUnique({ where: CHAT });
  if (!chat) throw new AppError("not_found", "No chat is connected.");
  if (chat.triedAt && Math.abs(clock.now().getTime() - chat.triedAt.getTime()) < CHAT_TEST_PAUSE_MS)
    throw new AppError("rate_limited", "A message was posted a moment ago.");
  const { t } = wordsOf(await readLanguage(db.read, chat.language));
  const button = { label: t("notifications.chat.testLink"), path: "/" };
  const test = { subject: t("notifications.chat.testText"), parts: [], totals: null, button };
  const result = await post(desk, chat, test, new AbortController().signal);
  await db.write((tx) => tx.chatChannel.updateMany({ where: { sealedUrl: chat.sealedUrl }, data: result }));
  return result;
}
