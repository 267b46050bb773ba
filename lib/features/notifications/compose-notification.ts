import { formatMoney } from "@/lib/base/money/format-money";
import { oneLine } from "@/lib/features/mail/mail-content";
import { MAX_NAME_LENGTH, MAX_ROWS, MAX_TOPICS } from "./limits";
import { type Section, SECTIONS, type Topic, type Words } from "./topic";

export interface NotificationPart {
  heading: string;
  rows: { label: string; value: string }[];
}

/** Plain text throughout. Only the rows hold words that people have typed. */
export interface Notification {
  subject: string;
  parts: NotificationPart[];
  /** What the requests come to, in each currency. */
  totals: string | null;
  button: { label: string; path: string };
}

/** Each is followed by the mode, so that the link does not open in the one that its reader last used. */
const LISTS: Record<Section, string> = {
  approval: "/approvals?",
  attention: "/attention?",
  deadline: "/?",
  outcome: "/refunds?mine=true&",
};

function partOf(section: Section, topics: readonly Topic[], words: Words): NotificationPart {
  const { t, locale } = words;
  const heading = t(`notifications.headings.${section}`, { count: topics.length });
  const rows = topics.slice(0, MAX_ROWS).map((topic) => {
    const amount = topic.money ? [formatMoney(topic.money.amount, topic.money.currency, locale)] : [];
    return {
      label: topic.name === null ? t("common.nav.attention") : oneLine(topic.name, MAX_NAME_LENGTH),
      value: [...amount, topic.describe(words)].join(" · "),
    };
  });
  const count = topics.length - rows.length;
  if (count > 0) rows.push({ label: "…", value: t("notifications.more", { count }) });
  return {
    heading: topics.length >= MAX_TOPICS ? t("notifications.atLeast", { heading }) : heading,
    rows,
  };
}

function totalsOf(requests: readonly Topic[], { t, locale }: Words): string | null {
  if (requests.length < 2 || requests.length >= MAX_TOPICS) return null;
  const totals = new Map<string, bigint>();
  for (const { money } of requests)
    if (money) totals.set(money.currency, (totals.get(money.currency) ?? 0n) + money.amount);
  const amounts = [...totals].map(([currency, amount]) => formatMoney(amount, currency, locale));
  return t("notifications.totals", { amounts: new Intl.ListFormat(locale).format(amounts) });
}

function pathOf(lead: Topic, topics: readonly Topic[]): string {
  if (topics.length === 1 && lead.path) return lead.path;
  const batchId = lead.section === "approval" && lead.refund?.batchId;
  const isOneFile = batchId && topics.every(({ refund }) => refund?.batchId === batchId);
  return isOneFile
    ? `/approvals?batch=${batchId}`
    : `${LISTS[lead.section]}sandbox=${lead.refund?.sandbox ?? false}`;
}

/** Null when there is nothing to say. */
export function composeNotification(topics: readonly Topic[], words: Words): Notification | null {
  const of = (wanted: Section): Topic[] => topics.filter(({ section }) => section === wanted);
  const [lead] = SECTIONS.flatMap(of);
  if (!lead) return null;
  const parts = SECTIONS.filter((section) => of(section).length > 0).map((section) =>
    partOf(section, of(section), words),
  );
  const headings = parts.map(({ heading }) => heading).join(" · ");
  const { money, refund, name, section } = lead;
  const leading = of(section);
  return {
    // With its number, a mail program does not fold it into the last message.
    subject:
      topics.length === 1 && money && refund
        ? `${headings}: ${name}, ${formatMoney(money.amount, money.currency, words.locale)}`
        : headings,
    parts,
    totals: totalsOf(of("approval"), words),
    button: {
      label: words.t(`notifications.open.${section}`, { count: leading.length }),
      path: pathOf(lead, leading),
    },
  };
}
