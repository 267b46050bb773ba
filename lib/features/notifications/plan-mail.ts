import { dayEndAfter } from "@/lib/base/calendar/business-day";
import { addMs } from "@/lib/base/calendar/clock";
import { approversOf } from "@/lib/core/approvals/approvers";
import { labelOfReason, readReasonOptions } from "@/lib/core/refunds/reason-labels";
import type { Reader } from "@/lib/db/database";
import type { NotificationRecipient, User } from "@/lib/db/models";
import { formatDate } from "@/lib/features/i18n/format-date";
import { readLanguage } from "@/lib/features/i18n/read-language";
import type { NewMail } from "@/lib/features/mail/queue-mail";
import { readInstallation } from "@/lib/platform/context/installation";
import { composeNotification, type NotificationPart } from "./compose-notification";
import { DAILY_TIME, FIRST_LOOK_BACK_MS, GATHER_MS } from "./limits";
import { type FoundTopic, type Words, wordsOf } from "./topic";

export interface MailPlan {
  mails: NewMail[];
  changed: NotificationRecipient[];
  /** Those who get no more e-mail. If they come back, they start afresh. */
  leftIds: string[];
}

interface Pass {
  number: number;
  now: Date;
  topics: readonly FoundTopic[];
}

/** A time far ahead was written before the clock went back, and holds nothing up. */
export function isGathering(sentAt: Date | null, now: Date): boolean {
  return sentAt !== null && Math.abs(now.getTime() - sentAt.getTime()) < GATHER_MS;
}

function isNewsTo(
  { userId, toldPass, isApprover, since }: NotificationRecipient,
  topic: FoundTopic,
): boolean {
  if (topic.pass <= toldPass) return false;
  if (topic.requester) return topic.requester.id === userId && topic.requester.at >= since;
  return isApprover && !topic.barredIds?.includes(userId);
}

/** Someone who becomes an approver has yet to hear of all that waits. */
function recipientOf(
  { id, recipient }: User & { recipient: NotificationRecipient | null },
  isApprover: boolean,
  now: Date,
): NotificationRecipient {
  if (!recipient)
    return { userId: id, toldPass: 0, isApprover, since: addMs(now, -FIRST_LOOK_BACK_MS), sentAt: null };
  if (recipient.isApprover === isApprover) return recipient;
  return { ...recipient, isApprover, toldPass: 0, since: recipient.sentAt ?? recipient.since };
}

/** What a message about one refund has room for. */
async function readFacts(reader: Reader, id: string, words: Words): Promise<NotificationPart["rows"]> {
  const { t, locale, timeZone } = words;
  const { payment, reason, note, dueAt, status } = await reader.refund.findFirstOrThrow({
    where: { id },
    include: { payment: true },
  });
  const facts = [
    ["customer", payment.customerName],
    ["order", payment.orderId ?? payment.reference],
    ["reason", labelOfReason(reason, await readReasonOptions(reader))?.[locale]],
    ["note", note],
    ["due", status === "awaiting_approval" && formatDate(dueAt, { style: "date", locale, timeZone })],
  ] as const;
  return facts.flatMap(([name, value]) => (value ? { label: t(`notifications.facts.${name}`), value } : []));
}

async function writeMail(reader: Reader, user: User, topics: readonly FoundTopic[]): Promise<NewMail | null> {
  const words = wordsOf(await readLanguage(reader, user.language));
  const notification = composeNotification(topics, words);
  if (!notification) return null;
  const { subject, parts, totals, button } = notification;
  const refundId = topics.length === 1 ? topics[0]?.refund?.id : undefined;
  const isDaily = user.notificationFrequency === "daily";
  return {
    to: user.email,
    userId: user.id,
    refundId,
    language: user.language,
    kind: isDaily ? "summary" : "notice",
    content: {
      subject,
      paragraphs: totals ? [totals] : [],
      rows: [
        ...parts.flatMap(({ rows }) => rows),
        ...(refundId ? await readFacts(reader, refundId, words) : []),
      ],
      button,
      footer: words.t(`notifications.footer.${isDaily ? "daily" : "at_once"}`),
      footerLink: { label: words.t("notifications.footer.change"), path: "/account" },
    },
  };
}

/** One message for each person who has news and whose time has come. */
export async function planMail(reader: Reader, { number, now, topics }: Pass): Promise<MailPlan> {
  const plan: MailPlan = { mails: [], changed: [], leftIds: [] };
  const approvers = await approversOf(reader, { requestedById: null, freedById: null });
  const morning = { timeZone: (await readInstallation(reader)).timeZone, dayEndTime: DAILY_TIME };
  for (const user of await reader.user.findMany({ include: { recipient: true } })) {
    if (user.deactivatedAt || user.notificationFrequency === "never") {
      if (user.recipient) plan.leftIds.push(user.id);
      continue;
    }
    const isApprover = approvers.some(({ id }) => id === user.id);
    const recipient = recipientOf(user, isApprover, now);
    const news = topics.filter((topic) => isNewsTo(recipient, topic));
    const oldest = news.reduce((first, { foundAt }) => (foundAt < first ? foundAt : first), now);
    const isDue =
      user.notificationFrequency === "daily"
        ? dayEndAfter(oldest, morning) <= now
        : !isGathering(recipient.sentAt, now);
    const mail = isDue && news.length > 0 ? await writeMail(reader, user, news) : null;
    if (mail) {
      plan.mails.push(mail);
      plan.changed.push({ ...recipient, toldPass: number, sentAt: now });
    } else if (recipient !== user.recipient) plan.changed.push(recipient);
  }
  return plan;
}
