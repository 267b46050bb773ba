"use client";

import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { PAYMENT_CASE_TONES } from "@/components/attention/case";
import { EvidenceDialog } from "@/components/attention/evidence-dialog";
import { ProposalBox, ProposalDecision } from "@/components/attention/proposal-box";
import { useAction } from "@/components/dashboard/use-action";
import { useCan } from "@/components/dashboard/viewer";
import { Alert } from "@/components/ui/alert";
import { AmountInput, amountValue } from "@/components/ui/amount-input";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { RadioGroup } from "@/components/ui/choice";
import { Field } from "@/components/ui/field";
import { useMoney } from "@/components/ui/money";
import {
  answerPaymentCaseAction,
  confirmPaymentCaseAction,
  declinePaymentCaseAction,
} from "@/lib/entry/dashboard/actions/attention";
import type { Payment, PaymentCase } from "./payment";
import { PaymentCaseFacts } from "./payment-case-facts";
import { RetireDialog } from "./retire-dialog";

type Answer = PaymentCase["answers"][number];

/** An answer that states something, and so asks for evidence. */
type Finding = Answer & { answer: Exclude<Answer["answer"], "recheck"> };

interface CaseProps {
  payment: Payment;
  open: PaymentCase;
}

/** Of two refunds, "separate" says that both were owed. */
function wordsFor<Said extends string>({ kind }: PaymentCase, said: Said): Said | "both_owed" {
  return kind === "paid_twice" && said === "separate" ? "both_owed" : said;
}

function AnswerDialog({
  payment,
  open,
  choice: { answer, takesTwo },
  onClose,
}: CaseProps & { choice: Finding; onClose: () => void }): ReactNode {
  const t = useTranslations("payments.cases");
  const actions = useTranslations("attention.actions");
  const status = useTranslations("common.refundStatus");
  const money = useMoney();
  const { currency } = payment;
  const isOverpaid = open.kind === "overpaid" || (open.kind === "paid_twice" && answer !== "separate");
  const words = wordsFor(open, answer);
  // Only an excess can be a mistake: a wrong chargeback has a verdict of its own.
  const most = isOverpaid && answer === "mistake" ? Math.min(open.amount, payment.excess) : open.amount;
  const [amount, setAmount] = useState(amountValue(most, currency, useLocale()));
  const refunds = answer === "same_refund" && "refunds" in open ? open.refunds : [];
  const [refundId, setRefundId] = useState(refunds.length === 1 ? (refunds[0]?.id ?? "") : "");
  return (
    <EvidenceDialog
      paid={false}
      title={t(`answers.${words}.title`)}
      description={[t(`answers.${words}.text`), takesTwo && actions("secondPerson")]
        .filter(Boolean)
        .join(" ")}
      confirmLabel={
        takesTwo
          ? actions("propose")
          : t(answer === "released" || answer === "same_sale" ? `answers.${answer}.button` : "record")
      }
      action={answerPaymentCaseAction}
      inputOf={({ evidence }) => ({
        caseId: open.id,
        answer,
        evidence,
        amount: isOverpaid ? (amount.amount ?? 0) : null,
        refundId: refundId || null,
      })}
      success={takesTwo ? actions("proposed") : t("recorded")}
      onClose={onClose}
      fields={["amount"]}
    >
      {(fieldError) => (
        <>
          {isOverpaid && (
            <Field
              label={t("amount")}
              hint={t("most", { amount: money(most, currency) })}
              error={fieldError("amount")}
            >
              <AmountInput currency={currency} value={amount} onChange={setAmount} />
            </Field>
          )}
          {refunds.length > 0 && (
            <RadioGroup
              label={t("whichRefund", { amount: money(open.amount, currency) })}
              value={refundId}
              onChange={setRefundId}
              options={refunds.map((refund) => ({
                value: refund.id,
                label: `${refund.number} · ${money(refund.amount, currency)}`,
                hint: status(refund.status),
              }))}
            />
          )}
        </>
      )}
    </EvidenceDialog>
  );
}

function Proposal({ payment, open }: CaseProps): ReactNode {
  const { id: caseId, proposal } = open;
  const t = useTranslations("payments.cases");
  const money = useMoney();
  const mayDecide = useCan("refund.resolve");
  if (!proposal) return null;
  const { outcome, amount, by, own, evidence, refund } = proposal;
  const words = wordsFor(open, outcome);
  const title = t(`proposals.${words}`, {
    name: by,
    number: refund?.number ?? "",
    amount: money(amount, payment.currency),
  });
  return (
    <ProposalBox title={title} evidence={evidence} attachments={proposal.attachments}>
      {mayDecide && (
        <ProposalDecision
          // An open question must not outlive the proposal that it was about.
          key={`${outcome} ${amount} ${by} ${refund?.id}`}
          holds
          own={own}
          confirm={{
            title,
            text: t(`answers.${words}.text`),
            action: confirmPaymentCaseAction,
            input: { caseId, proposal: outcome, amount, refundId: refund?.id },
          }}
          decline={{
            text: t("declineText"),
            action: declinePaymentCaseAction,
            inputOf: (comment) => ({ caseId, comment }),
          }}
        />
      )}
    </ProposalBox>
  );
}

/** An open case of a payment: what is wrong, the facts, and what a person can say to it. */
export function PaymentCaseCard({ payment, open }: CaseProps): ReactNode {
  const t = useTranslations("payments.cases");
  const money = useMoney();
  const mayDecide = useCan("refund.resolve");
  const [choice, setChoice] = useState<Finding | null>(null);
  const [retiring, setRetiring] = useState(false);
  const recheck = useAction(answerPaymentCaseAction, {
    success: t("answers.recheck.done"),
    toastProblem: true,
  });
  const retire = useTranslations("payments.retire");
  const { kind, answers } = open;
  return (
    <Card>
      <div role="group" aria-label={t(`kinds.${kind}.name`)} className="flex flex-col gap-3">
        <Alert tone={PAYMENT_CASE_TONES[kind]} title={t(`kinds.${kind}.name`)}>
          {t(`kinds.${kind}.text`, { amount: money(open.amount, payment.currency) })}
        </Alert>
        <PaymentCaseFacts payment={payment} open={open} />
        <Proposal payment={payment} open={open} />
        {mayDecide && answers.length > 0 && (
          <div className="flex flex-wrap gap-2 print:hidden">
            {answers.map(({ answer, takesTwo }) => (
              <Button
                key={answer}
                onClick={() =>
                  answer === "recheck"
                    ? recheck.run({ caseId: open.id, answer })
                    : setChoice({ answer, takesTwo })
                }
              >
                {t(`answers.${wordsFor(open, answer)}.button`)}
              </Button>
            ))}
            {kind === "duplicate" && (
              <Button
                disabledReason={payment.hasMoneyOut ? retire("hasMoneyOut") : null}
                onClick={() => setRetiring(true)}
              >
                {retire("button")}
              </Button>
            )}
          </div>
        )}
        {!mayDecide && <p className="text-[13px] text-muted">{t("forFinance")}</p>}
      </div>
      {choice && (
        <AnswerDialog payment={payment} open={open} choice={choice} onClose={() => setChoice(null)} />
      )}
      {retiring && <RetireDialog payment={payment} onClose={() => setRetiring(false)} />}
    </Card>
  );
}
