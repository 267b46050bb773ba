import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useResultText } from "@/components/dashboard/use-result-text";
import { Card } from "@/components/ui/card";
import { RelativeTime } from "@/components/ui/date-time";
import { Description, DescriptionList } from "@/components/ui/description-list";
import { Link } from "@/components/ui/link";
import type { Account } from "./connection-fields";

export function HealthCard({ account }: { account: Account }): ReactNode {
  const t = useTranslations("accounts.health");
  const resultText = useResultText();
  const { answered, notSent, unclear, medianMs, lastAnswerAt, lastProblem } = account.health;
  const count = account.connector === "manual" ? 0 : answered + notSent + unclear;
  return (
    <Card title={t("title")} description={t("basis", { count })}>
      <DescriptionList>
        {count > 0 && (
          <>
            <Description term={t("answered")}>{answered}</Description>
            <Description term={t("notSent")}>{notSent}</Description>
            <Description term={t("unclear")}>{unclear}</Description>
            <Description term={t("median")}>{medianMs !== null && t("ms", { ms: medianMs })}</Description>
            <Description term={t("lastAnswer")}>
              {lastAnswerAt && <RelativeTime value={lastAnswerAt} />}
            </Description>
          </>
        )}
        <Description term={t("lastProblem")}>
          {lastProblem && (
            <>
              {t(lastProblem.sent ? "unclear" : "notSent")}, <RelativeTime value={lastProblem.startedAt} />
              <p className="text-[13px] text-muted">{resultText(lastProblem.message) ?? lastProblem.code}</p>
            </>
          )}
        </Description>
        <Description term={t("waiting")}>
          <Link href={`/refunds?status=scheduled&providerAccountId=${account.id}`} className="link">
            {t("refunds", { count: account.waiting })}
          </Link>
        </Description>
      </DescriptionList>
    </Card>
  );
}
