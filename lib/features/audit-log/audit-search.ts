import { foldText } from "@/lib/base/text/fold-text";
import { readRefundNumber } from "@/lib/core/refunds/refund-number";
import type { Database, Reader } from "@/lib/db/database";
import type { Prisma } from "@/lib/db/models";
import { inBothModes } from "@/lib/db/reader-in-mode";
import { paymentSearchFilter } from "@/lib/db/search-filters";
import { readQuery } from "@/lib/features/search/read-query";
import type { AuditType } from "@/lib/platform/audit/audit-event";

const MAX_SEARCHED_PAYMENTS = 500;
const MAX_SEARCHED_NAMES = 5;

/** The events about refunds in which a person wrote something. */
const WRITTEN_IN: AuditType[] = [
  "refund.noted",
  "refund.rejected",
  "refund.corrected",
  "refund.proposed",
  "refund.proposal_declined",
  "refund.found_paid",
  "refund.recorded",
];

export interface AuditSearch {
  /** An event is found by any one of these. Each follows an index, so they are asked one by one. */
  alternatives: Prisma.AuditEventWhereInput[];
  /** More payments match than were searched. */
  partial: boolean;
}

async function idsNamed(reader: Reader, words: readonly string[]): Promise<string[]> {
  const select = { id: true, name: true };
  const users = await reader.user.findMany({ select: { ...select, email: true } });
  return [
    ...users.map(({ id, name, email }) => ({ id, name: `${name} ${email}` })),
    ...(await reader.partner.findMany({ select })),
    ...(await reader.providerAccount.findMany({ select })),
  ]
    .filter(({ name }) => words.every((word) => foldText(name).includes(word)))
    .map(({ id }) => id);
}

/** Stored events cannot be folded, so the text is tried as typed and in its usual cases. */
function spellingsOf(text: string): string[] {
  const lower = text.toLocaleLowerCase("tr");
  const capitalised = lower.charAt(0).toLocaleUpperCase("tr") + lower.slice(1);
  const spellings = new Set([text, text.toLowerCase(), lower, capitalised, text.toLocaleUpperCase("tr")]);
  // As it stands inside JSON. A text with LIKE's own characters would match too much.
  return [...spellings]
    .map((spelling) => JSON.stringify(spelling).slice(1, -1))
    .filter((s) => !/[%\\]/.test(s));
}

/** Prisma would take an empty OR for no condition at all. */
function holdingAny(events: Prisma.AuditEventWhereInput, parts: string[]): Prisma.AuditEventWhereInput[] {
  return parts.length === 0 ? [] : [{ ...events, OR: parts.map((part) => ({ data: { contains: part } })) }];
}

/** What a search of the audit log finds: a refund, payments, people, and words in notes and settings. */
export async function auditSearch(db: Database, typed: string): Promise<AuditSearch> {
  const query = readQuery(typed);
  const { text, words, id } = query;
  if (words.length === 0) return { alternatives: [{}], partial: false };
  const number = readRefundNumber(text);
  const named = number === null ? id && { id } : { number };
  const refund = named && (await db.read.refund.findUnique({ where: named, select: { id: true } }));
  if (refund) return { alternatives: [{ refundId: refund.id }], partial: false };

  const payments = await inBothModes(db.read).payment.findMany({
    where: await paymentSearchFilter(db, query),
    orderBy: [{ paidAt: "desc" }, { seq: "desc" }],
    select: { id: true },
    take: MAX_SEARCHED_PAYMENTS + 1,
  });
  const ids = await idsNamed(db.read, words);
  const spellings = spellingsOf(text);
  return {
    alternatives: [
      { paymentId: { in: payments.slice(0, MAX_SEARCHED_PAYMENTS).map((payment) => payment.id) } },
      { actorId: { in: ids } },
      ...holdingAny({ paymentId: null }, [...spellings, ...ids.slice(0, MAX_SEARCHED_NAMES)]),
      ...holdingAny({ type: { in: WRITTEN_IN } }, spellings),
    ],
    partial: payments.length > MAX_SEARCHED_PAYMENTS,
  };
}
