"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useMode } from "@/components/dashboard/mode";
import { useAction } from "@/components/dashboard/use-action";
import { useLiveQuery } from "@/components/dashboard/use-live-query";
import { useProblemText } from "@/components/dashboard/use-problem-text";
import { useCan } from "@/components/dashboard/viewer";
import { Alert } from "@/components/ui/alert";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { DateTime } from "@/components/ui/date-time";
import { Link } from "@/components/ui/link";
import { Money } from "@/components/ui/money";
import { SECOND_MS } from "@/lib/base/calendar/clock";
import { lookUpSaleAction } from "@/lib/entry/dashboard/actions/look-up";
import type { Json } from "@/lib/entry/dashboard/json";
import { LOOK_UP_LIMIT_MS } from "@/lib/features/look-up/limits";
import type { AccountAnswer } from "@/lib/features/look-up/look-up-sale";

const TONES = { found: "success", not_there: "neutral", not_asked: "warning" } as const;

function Answer({ answer, onOpen }: { answer: Json<AccountAnswer>; onOpen?: () => void }): ReactNode {
  const t = useTranslations("search.lookUp");
  const problemText = useProblemText();
  return (
    <li className="grid gap-0.5 py-2">
      <p className="flex flex-wrap items-center gap-x-2">
        <span className="font-medium wrap-anywhere">{answer.accountName}</span>
        <Badge tone={TONES[answer.outcome]} className="ml-auto">
          {t(`outcome.${answer.outcome}`)}
        </Badge>
      </p>
      {answer.outcome === "not_asked" && (
        <p className="text-muted">
          {t(`cause.${answer.cause}`)} {t("mayExist")}
        </p>
      )}
      {answer.outcome === "not_there" && answer.note && <p className="text-muted">{t(answer.note)}</p>}
      {answer.outcome === "found" && (
        <>
          {answer.payments.map(({ id, order, paidAt, amount, currency }) => (
            <p key={id} className="flex flex-wrap items-center gap-x-3">
              <Link className="link py-0.5 wrap-anywhere" href={`/payments/${id}`} onClick={onOpen}>
                {order}
              </Link>
              <DateTime value={paidAt} className="text-muted" />
              <Money amount={amount} currency={currency} className="ml-auto" />
            </p>
          ))}
          {[...new Set(answer.refusals.map(problemText))].map((reason) => (
            <p key={reason} className="text-warning">
              {t("refused", { reason })}
            </p>
          ))}
        </>
      )}
    </li>
  );
}

interface AskProps {
  text: string;
  /** The search has found nothing. The answers stay when it then does. */
  isOffered: boolean;
  onOpen?: () => void;
}

export function AskProviders({ text, isOffered, onOpen }: AskProps): ReactNode {
  const t = useTranslations("search.lookUp");
  const mode = useMode();
  const enabled = useCan("refund.request") && isOffered;
  const { data: canLookUp } = useLiveQuery("payments.canLookUp", {}, { enabled, pollMs: false });
  const [answers, setAnswers] = useState<Json<AccountAnswer>[] | null>(null);
  const lookUp = useAction(lookUpSaleAction, {
    fields: ["text"],
    onSuccess: setAnswers,
    onProblem: () => setAnswers(null),
  });
  const mayAsk = enabled && canLookUp === true;
  if (!mayAsk && !answers) return null;
  const error = lookUp.error ?? lookUp.fieldError("text");
  return (
    <div className="max-h-[40dvh] overflow-y-auto border-t px-4 py-3">
      <div className="mx-auto grid max-w-2xl gap-2">
        {mayAsk && (
          <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2">
            <p className="text-muted">
              {lookUp.pending ? t("asking", { seconds: LOOK_UP_LIMIT_MS / SECOND_MS }) : t("hint")}
            </p>
            <Button variant="primary" pending={lookUp.pending} onClick={() => lookUp.run({ text, mode })}>
              {t("ask")}
            </Button>
          </div>
        )}
        {error && <Alert tone="danger">{error}</Alert>}
        <div aria-live="polite" className="empty:-mt-2">
          {answers && (
            <ul aria-label={t("answers", { text })} className="divide-y">
              {answers.map((answer) => (
                <Answer key={answer.accountId} answer={answer} onOpen={onOpen} />
              ))}
            </ul>
          )}
        </div>
      </div>
    </div>
  );
}
