import type { z } from "zod";
import { readStored } from "@/lib/base/text/stored-json";
import { mayBeReported } from "@/lib/core/outside-refunds/answer-question";
import { FETCHED, questionOf } from "@/lib/core/outside-refunds/reported-returns";
import { type SaleFinding, saleFindingSchema } from "@/lib/core/payments/compare-with-provider";
import { otherPaymentOf } from "@/lib/core/payments/duplicates";
import { readEarlierRefunds } from "@/lib/core/payments/earlier-records";
import { readItems } from "@/lib/core/payments/find-payment";
import { twinsOf } from "@/lib/core/payments/paid-twice";
import { readOpenCases } from "@/lib/core/payments/payment-cases";
import { canCheckAgain, type CaseNotice, noticeOf } from "@/lib/core/payments/sale-cases";
import { proposedCorrectionOf } from "@/lib/core/recording/correct-payment";
import { listChanges } from "@/lib/core/recording/list-changes";
import { asJoinable } from "@/lib/core/recording/merge-records";
import { readPartnerAccounts } from "@/lib/core/recording/partner-accounts";
import { contentOf } from "@/lib/core/recording/payment-rows";
import { correctedContent } from "@/lib/core/recording/plan-correction";
import { refundNumber } from "@/lib/core/refunds/refund-number";
import { OPEN_STATUSES, OUTSTANDING_STATUSES } from "@/lib/core/refunds/refund-states";
import type { Reader } from "@/lib/db/database";
import type { Payment, PaymentCase, Refund } from "@/lib/db/models";
import { type AttachmentView, readAttachments } from "@/lib/features/attachments/read-attachments";
import type { FieldChange } from "@/lib/platform/audit/events/payments";
import type { UserActor } from "@/lib/platform/permissions/actor";
import { ANSWERS_TO, type CaseAnswer, caseConfirmationSchema, TAKES_TWO } from "./decide-payment-case";

type CaseRefund = Pick<Refund, "id" | "status" | "amount" | "createdAt"> & { number: string };

type OtherPayment = Pick<
  Payment,
  "id" | "reference" | "amount" | "currency" | "paidAt" | "refunded" | "reserved"
> & {
  accountName: string;
};

type Facts =
  | { kind: "overpaid" | "chargeback_won" }
  | { kind: "chargeback" | "paid_twice"; refunds: CaseRefund[] }
  | { kind: "contradicted"; refunds: CaseRefund[]; repeats: CaseRefund[] }
  | { kind: "duplicate"; other: OtherPayment; canJoin: boolean }
  | {
      kind: "reported_refund";
      refunds: CaseRefund[];
      fileName: string;
      isFetched: boolean;
      at?: string;
      bankReference?: string;
    }
  | { kind: "sale_differs" | "sale_unread"; finding: SaleFinding; canCheck: boolean }
  | { kind: "provider_notice"; notice: CaseNotice; refunds: CaseRefund[] }
  | { kind: "correction"; changes: FieldChange[] };

interface Choice {
  answer: CaseAnswer;
  takesTwo: boolean;
}

interface Proposal {
  outcome: z.output<typeof caseConfirmationSchema>["proposal"];
  amount: bigint;
  /** The refund of ours that it takes a reported one for. */
  refund: Pick<CaseRefund, "id" | "number"> | null;
  evidence: string;
  attachments: AttachmentView[];
  by: string;
  own: boolean;
}

/** An open case with all that its decision needs. */
export type PaymentCaseView = Facts &
  Pick<PaymentCase, "id" | "amount" | "openedAt"> & { answers: Choice[]; proposal: Proposal | null };

function caseRefundOf(refund: Omit<CaseRefund, "number"> & Pick<Refund, "number">): CaseRefund {
  const { id, status, amount, createdAt } = refund;
  return { id, status, amount, createdAt, number: refundNumber(refund) };
}

const isContradicted = ({ attention }: Pick<Refund, "attention">): boolean => attention === "mismatch";

async function readRefunds(
  reader: Reader,
  paymentId: string,
  belongs: (refund: Pick<Refund, "id" | "number" | "status" | "attention">) => boolean,
): Promise<CaseRefund[]> {
  const refunds = await reader.refund.findMany({
    where: { paymentId },
    select: { id: true, number: true, status: true, attention: true, amount: true, createdAt: true },
    orderBy: { number: "asc" },
  });
  return refunds.filter(belongs).map(caseRefundOf);
}

/** Not `planCorrection`: a proposal must show what it would change even while a rule stands in its way. */
async function readProposedChanges(
  reader: Reader,
  payment: Payment,
  open: PaymentCase,
): Promise<FieldChange[]> {
  const items = await readItems(reader, payment);
  const accounts = await readPartnerAccounts(reader, payment.partnerId);
  const before = contentOf(payment, items);
  const withAccountName = (content: typeof before): typeof before => ({
    ...content,
    providerAccount:
      accounts.find(({ id }) => id === content.providerAccount)?.name ?? content.providerAccount,
  });
  const after = correctedContent(before, items, proposedCorrectionOf(open));
  return listChanges(withAccountName(before), withAccountName(after));
}

async function readOther(reader: Reader, id: string): Promise<OtherPayment> {
  const { account, ...other } = await reader.payment.findUniqueOrThrow({
    where: { id },
    select: {
      id: true,
      reference: true,
      amount: true,
      currency: true,
      paidAt: true,
      refunded: true,
      reserved: true,
      account: { select: { name: true } },
    },
  });
  return { ...other, accountName: account.name };
}

/** The refunds in question, and later ones of their amounts that have left: the customer may have the money twice. */
async function readContradicted(
  reader: Reader,
  payment: Payment,
): Promise<{ refunds: CaseRefund[]; repeats: CaseRefund[] }> {
  const earlier = (await readEarlierRefunds(reader, payment)).filter(isContradicted).map(caseRefundOf);
  const refunds = [...earlier, ...(await readRefunds(reader, payment.id, isContradicted))];
  const sent = await readRefunds(
    reader,
    payment.id,
    ({ status, attention }) =>
      attention !== "mismatch" && (status === "succeeded" || OUTSTANDING_STATUSES.includes(status)),
  );
  const repeats = sent.filter((later) =>
    refunds.some(({ amount, createdAt }) => amount === later.amount && createdAt <= later.createdAt),
  );
  return { refunds, repeats };
}

async function readFacts(reader: Reader, payment: Payment, open: PaymentCase): Promise<Facts> {
  const { kind } = open;
  switch (kind) {
    case "contradicted":
      return { kind, ...(await readContradicted(reader, payment)) };
    case "overpaid":
    case "chargeback_won":
      return { kind };
    case "chargeback":
      return {
        kind,
        refunds: await readRefunds(reader, payment.id, ({ status }) => OPEN_STATUSES.includes(status)),
      };
    case "paid_twice":
      return { kind, refunds: await readRefunds(reader, payment.id, ({ id }) => twinsOf(open).includes(id)) };
    case "duplicate": {
      const other = await reader.payment.findUniqueOrThrow({ where: { id: otherPaymentOf(open) } });
      const canJoin = (await asJoinable(reader, payment, other)) !== null;
      return { kind, other: await readOther(reader, other.id), canJoin };
    }
    case "reported_refund": {
      const { source, fileName, at, id: bankReference } = questionOf(open);
      const refunds = await readRefunds(reader, payment.id, (refund) => mayBeReported(open, refund));
      return { kind, refunds, fileName, isFetched: source === FETCHED, at, bankReference };
    }
    case "sale_differs":
    case "sale_unread":
      return {
        kind,
        finding: readStored("PaymentCase.data", saleFindingSchema, open.data),
        canCheck: await canCheckAgain(reader, payment.id),
      };
    case "provider_notice":
      return {
        kind,
        notice: noticeOf(open),
        refunds: (await readRefunds(reader, payment.id, () => true)).filter(
          ({ createdAt }) => createdAt <= open.openedAt,
        ),
      };
    case "correction":
      return { kind, changes: await readProposedChanges(reader, payment, open) };
  }
}

/** Leaves out the answers that would be refused. */
function choicesOf(open: PaymentCase, facts: Facts, payment: Payment): Choice[] {
  const hasNoRefund = "refunds" in facts && facts.refunds.length === 0;
  const hasNoExcess = open.kind === "overpaid" && payment.excess <= 0n;
  return ANSWERS_TO[open.kind]
    .filter((answer) => !(answer === "same_refund" && hasNoRefund) && !(answer === "mistake" && hasNoExcess))
    .filter((answer) => answer !== "recheck" || ("canCheck" in facts && facts.canCheck))
    .filter((answer) => answer !== "same_sale" || ("canJoin" in facts && facts.canJoin))
    .map((answer) => ({ answer, takesTwo: TAKES_TWO.includes(answer) }))
    .filter(({ takesTwo }) => !(takesTwo && open.proposal));
}

async function readProposal(reader: Reader, open: PaymentCase, actor: UserActor): Promise<Proposal | null> {
  if (!open.proposal) return null;
  const id = open.proposedRefundId;
  return {
    outcome: caseConfirmationSchema.shape.proposal.parse(open.proposal),
    amount: open.proposedAmount ?? open.amount,
    refund: id
      ? { id, number: refundNumber(await reader.refund.findUniqueOrThrow({ where: { id } })) }
      : null,
    evidence: open.evidence ?? "",
    attachments: await readAttachments(reader, { findingId: open.id }),
    by: open.proposedByName ?? "",
    own: open.proposedById === actor.id,
  };
}

/** The open cases of a payment, the oldest first. */
export async function readPaymentCases(
  reader: Reader,
  actor: UserActor,
  payment: Payment,
): Promise<PaymentCaseView[]> {
  const views: PaymentCaseView[] = [];
  for (const open of await readOpenCases(reader, payment.id)) {
    const { id, amount, openedAt } = open;
    const facts = await readFacts(reader, payment, open);
    views.push({
      ...facts,
      id,
      amount,
      openedAt,
      answers: choicesOf(open, facts, payment),
      proposal: await readProposal(reader, open, actor),
    });
  }
  return views;
}
