import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useLineName } from "@/components/payments/use-line-name";
import { useHoldText } from "@/components/refunds/use-hold-text";
import { Alert } from "@/components/ui/alert";
import { useDateTime, useNow } from "@/components/ui/date-time";
import { linkTo } from "@/components/ui/link-to";
import { useMoney } from "@/components/ui/money";
import { type Case, TROUBLE_TONES } from "./case";
import { DebtNotice } from "./debt-notice";

function NextStep({ refund: { trouble, nextActionAt, paused } }: { refund: Case }): ReactNode {
  const t = useTranslations("attention.next");
  const format = useDateTime();
  const now = useNow();
  if (trouble !== "unknown" && trouble !== "not_sent") return null;
  if (trouble === "not_sent" && paused) return t("paused");
  if (!nextActionAt) return t("none");
  const call = trouble === "unknown" ? "lookUp" : "send";
  return new Date(nextActionAt) <= now ? t(`${call}Now`) : t(call, { time: format(nextActionAt) });
}

/** Says what is wrong, whether money moved, and what happens next. `brief` is for a page that has said the usual. */
export function CaseNotice({ refund, brief }: { refund: Case; brief?: boolean }): ReactNode {
  const t = useTranslations("attention");
  const money = useMoney();
  const nameOf = useLineName();
  const holdText = useHoldText();
  const { trouble, hold, doubt, currency } = refund;
  const describe = (line: NonNullable<Case["doubt"]>["open"]): string =>
    `${nameOf(line)} (${line.reference}, ${money(line.amount, currency)})`;
  return (
    <>
      {trouble && (!brief || doubt || trouble === "disputed") && (
        <Alert tone={TROUBLE_TONES[trouble]} title={t(`trouble.${trouble}.name`)}>
          <p>
            {t(`trouble.${trouble}.text`, { status: refund.status })}{" "}
            {hold ? `${holdText(hold)}.` : <NextStep refund={refund} />}
          </p>
          {doubt && (
            <p className="mt-2">
              {t("doubt.open", { line: describe(doubt.open) })}{" "}
              {doubt.paid.length > 0 && t("doubt.paid", { lines: doubt.paid.map(describe).join(", ") })}
            </p>
          )}
        </Alert>
      )}
      <DebtNotice refund={refund} />
      {refund.repeatedAs && (
        <p>
          {t.rich("repeatedAs", { number: refund.repeatedAs, link: linkTo(`/refunds/${refund.repeatedAs}`) })}
        </p>
      )}
      {refund.paidAs && (
        <p>{t.rich("paidAs", { number: refund.paidAs, link: linkTo(`/refunds/${refund.paidAs}`) })}</p>
      )}
    </>
  );
}
