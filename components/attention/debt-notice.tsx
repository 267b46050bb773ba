import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { useDateTime } from "@/components/ui/date-time";
import { linkTo } from "@/components/ui/link-to";
import { useMoney } from "@/components/ui/money";
import type { Case } from "./case";

/** What to check before paying an owed refund, so that nobody is paid twice. */
export function DebtCautions({ refund: { debt, payment } }: { refund: Case }): ReactNode {
  const t = useTranslations("attention.debt");
  if (!debt || (!debt.caution && debt.others.length === 0)) return null;
  const link = linkTo(`/payments/${payment.id}`);
  return (
    <Alert tone="warning">
      {debt.caution && <p>{t.rich(debt.caution, { link })}</p>}
      {debt.others.length > 0 && <p>{t.rich("others", { numbers: debt.others.join(", "), link })}</p>}
    </Alert>
  );
}

/** What a failed refund still owes, or how that ended. */
export function DebtNotice({ refund }: { refund: Case }): ReactNode {
  const t = useTranslations("attention.debt");
  const [money, dateTime] = [useMoney(), useDateTime()];
  const { debt } = refund;
  if (!debt || refund.trouble === "disputed") return null;
  const { state, replacedBy } = debt;
  if (replacedBy && (replacedBy === refund.repeatedAs || replacedBy === refund.paidAs)) return null;
  const values = {
    amount: money(debt.amount, refund.currency),
    date: dateTime(refund.dueAt, "date"),
    number: replacedBy ?? "none",
  };
  return (
    <>
      <p className="font-medium">{t.rich(state, { ...values, link: linkTo(`/refunds/${replacedBy}`) })}</p>
      <DebtCautions refund={refund} />
    </>
  );
}
