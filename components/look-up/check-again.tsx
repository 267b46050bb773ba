"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { useCan } from "@/components/dashboard/viewer";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { useMoney } from "@/components/ui/money";
import { checkPaymentAction } from "@/lib/entry/dashboard/actions/look-up";
import type { Json } from "@/lib/entry/dashboard/json";
import type { CheckResult } from "@/lib/features/look-up/check-payment";

function Result({ result, currency }: { result: Json<CheckResult>; currency: string }): ReactNode {
  const t = useTranslations("search.lookUp");
  const money = useMoney();
  if (result.outcome === "not_there") return <Alert tone="warning">{t("checked.notThere")}</Alert>;
  if (result.outcome === "not_asked")
    return <Alert tone="warning">{`${t("checked.notAsked")} ${t(`cause.${result.cause}`)}`}</Alert>;
  const { refunded, chargedBack, changes } = result;
  const news = [
    refunded > 0 && t("checked.refunded", { amount: money(refunded, currency) }),
    chargedBack > 0 && t("checked.chargedBack", { amount: money(chargedBack, currency) }),
    ...changes.map((change) => t(`checked.${change}`)),
  ].filter(Boolean);
  if (news.length === 0) return <Alert tone="success">{t("checked.same")}</Alert>;
  const isCalm = changes.every((change) => change === "joined" || change === "captured");
  return <Alert tone={isCalm ? "info" : "warning"}>{news.join(" ")}</Alert>;
}

export function CheckAgain({ paymentId, currency }: { paymentId: string; currency: string }): ReactNode {
  const t = useTranslations("search.lookUp");
  const [result, setResult] = useState<Json<CheckResult> | null>(null);
  const check = useAction(checkPaymentAction, { onSuccess: setResult });
  if (!useCan("refund.request")) return null;

  function run(): void {
    setResult(null);
    check.run({ paymentId });
  }

  return (
    <div className="mt-3 grid gap-2">
      <Button size="sm" className="justify-self-start" pending={check.pending} onClick={run}>
        {t("check")}
      </Button>
      {check.error && <Alert tone="danger">{check.error}</Alert>}
      {result && <Result result={result} currency={currency} />}
    </div>
  );
}
