import { refundNumber } from "@/lib/core/refunds/refund-number";
import { OWED, TO_REVIEW } from "@/lib/core/payments/debts";
import type { Attention } from "@/lib/db/models";
import type { AttentionView } from "@/lib/features/attention/attention-views";
import { FLAGGED, OPEN_CASES } from "@/lib/features/attention/count-attention";
import type { AttentionPage } from "@/lib/features/attention/list-attention";
import { OPEN_CORRECTIONS } from "@/lib/features/attention/open-proposal";
import { formatDate } from "@/lib/features/i18n/format-date";
import { listStaleRuns } from "@/lib/features/payout-runs/list-runs";
import { listStaleSyncs } from "@/lib/features/sync/stale-syncs";
import { readInstallation } from "@/lib/platform/context/installation";
import { MAX_TOPICS } from "./limits";
import { aboutRefund, newestRefunds, REFUND_FACTS, type Search } from "./refund-topics";
import type { Topic } from "./topic";

type Finder = (search: Search) => Promise<Omit<Topic, "section">[]>;

const NEWEST = { orderBy: { id: "desc" }, take: MAX_TOPICS } as const;

const flagKey = (attention: Attention, number: number): string => `${attention} ${number}`;

const flagged =
  (attention: Attention): Finder =>
  async (search) => {
    const refunds = await search.reader.refund.findMany({
      ...newestRefunds(search, { attention }),
      select: REFUND_FACTS,
    });
    return refunds.reverse().map((refund) => ({
      ...aboutRefund(refund),
      key: flagKey(attention, refund.number),
      path: `/attention?open=${refundNumber(refund)}`,
      // Not "to pay by hand": it may be held, which only its page can tell at the moment of paying.
      describe: ({ t }) =>
        attention === "manual" ? t("notifications.topics.manual") : t(`attention.trouble.${attention}.name`),
    }));
  };

const owed: Finder = async (search) => {
  const refunds = await search.reader.refund.findMany({
    ...newestRefunds(search, OWED),
    select: { ...REFUND_FACTS, owedAmount: true },
  });
  return refunds.reverse().map((refund) => ({
    ...aboutRefund({ ...refund, amount: refund.owedAmount }),
    key: `owed ${refund.number}`,
    describe: ({ t }) => t("notifications.topics.owed"),
  }));
};

/** They are history, and so one line however many they are. */
const toReview: Finder = async ({ reader }) => {
  const count = await reader.refund.count({ where: TO_REVIEW });
  if (count === 0) return [];
  const describe: Topic["describe"] = ({ t }) => t("notifications.topics.review", { count });
  return [{ key: "review", name: null, describe }];
};

const proposals: Finder = async ({ reader }) => {
  const open = await reader.proposal.findMany({
    where: { outcome: null, OR: [{ refund: FLAGGED }, OPEN_CORRECTIONS] },
    include: { refund: { select: { ...REFUND_FACTS, version: true } } },
    ...NEWEST,
  });
  return open
    .filter(({ refund, refundVersion }) => refund.version === refundVersion)
    .map(({ id, refund, proposedById }) => ({
      ...aboutRefund(refund),
      key: `proposal ${id}`,
      path: `/attention?open=${refundNumber(refund)}`,
      barredIds: [proposedById],
      describe: ({ t }) => t("attention.views.proposed"),
    }));
};

/** A proposal makes its case a new topic, for all but its proposer. */
const paymentCases: Finder = async ({ reader }) => {
  const cases = await reader.paymentCase.findMany({
    where: OPEN_CASES,
    include: { payment: { select: { reference: true } } },
    ...NEWEST,
  });
  return cases.reverse().map(({ id, kind, paymentId, payment, proposal, proposedById }) => ({
    key: `case ${id} ${proposal} ${proposedById}`,
    name: payment.reference,
    path: `/payments/${paymentId}`,
    barredIds: [proposedById],
    describe: ({ t }) =>
      [t(`payments.cases.kinds.${kind}.name`), ...(proposal ? [t("attention.views.proposed")] : [])].join(
        " · ",
      ),
  }));
};

const notices: Finder = async ({ reader }) => {
  const open = await reader.providerNotice.findMany({
    where: { isOpen: true },
    select: { id: true, account: { select: { name: true } } },
    ...NEWEST,
  });
  return open.map(({ id, account }) => ({
    key: `notice ${id}`,
    name: account.name,
    describe: ({ t }) => t("notifications.topics.notice"),
  }));
};

const openDays: Finder = async ({ reader }) => {
  const days = await reader.reconciledDay.findMany({
    where: { openDifferences: { gt: 0 } },
    take: MAX_TOPICS,
  });
  if (days.length === 0) return [];
  const accounts = await reader.providerAccount.findMany({ select: { id: true, name: true } });
  return days.map(({ providerAccountId, date, fileId, openDifferences }) => ({
    key: `day ${providerAccountId} ${date}`,
    name: accounts.find(({ id }) => id === providerAccountId)?.name ?? null,
    path: `/files/${fileId}`,
    describe: ({ t, locale, timeZone }) =>
      t("notifications.topics.openDay", {
        date: formatDate(date, { style: "date", locale, timeZone }),
        count: openDifferences,
      }),
  }));
};

const staleSyncs: Finder = async ({ reader, now }) =>
  (await listStaleSyncs(reader, now)).map(({ account }) => ({
    key: `sync ${account.id}`,
    name: account.name,
    describe: ({ t }) => t("notifications.topics.staleSync"),
  }));

const staleRuns: Finder = async ({ reader, now }) =>
  (await listStaleRuns(reader, now)).map(({ run }) => ({
    key: `run ${run}`,
    name: run,
    path: `/payouts/${run}`,
    describe: ({ t }) => t("payouts.stale.topic"),
  }));

const restore: Finder = async ({ reader }) => {
  const { restoredAt } = await readInstallation(reader);
  if (!restoredAt) return [];
  const describe: Topic["describe"] = ({ t }) => t("notifications.topics.restore");
  return [{ key: `restore ${restoredAt.toISOString()}`, name: null, describe }];
};

/** Every flag, tab and list of "Needs attention". One that is added there does not compile until it has a finder. */
type AttentionKind =
  | Attention
  | Exclude<AttentionView, "all">
  | Exclude<keyof AttentionPage, "data" | "nextCursor" | "counts">
  | "review"
  | "owed"
  | "staleSyncs"
  | "staleRuns"
  | "restore";

/** The most urgent first, since a message lists only its first rows. */
const FINDERS: Record<AttentionKind, Finder> = {
  restore,
  unknown: flagged("unknown"),
  mismatch: flagged("mismatch"),
  paymentCases,
  payments: paymentCases,
  proposed: proposals,
  staleSyncs,
  owed,
  staleRuns,
  not_sent: flagged("not_sent"),
  manual: flagged("manual"),
  notices,
  openDays,
  review: toReview,
};

export async function findAttention(search: Search): Promise<Topic[]> {
  const topics: Topic[] = [];
  for (const find of new Set(Object.values(FINDERS)))
    for (const topic of await find(search)) topics.push({ ...topic, section: "attention" });
  return topics;
}

/** A refund that is not sent loses its flag during each new try. It is no news when the flag comes back. */
export async function findRetriedKeys(search: Search): Promise<string[]> {
  const sending = await search.reader.refund.findMany({
    ...newestRefunds(search, { status: "processing" }),
    select: { number: true },
  });
  return sending.map(({ number }) => flagKey("not_sent", number));
}
