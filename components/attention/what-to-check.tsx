import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useCan } from "@/components/dashboard/viewer";
import { Link } from "@/components/ui/link";
import { linkTo } from "@/components/ui/link-to";
import type { Case } from "./case";

/** Where to look, and what counts as proof at this provider. */
export function WhatToCheck({ refund }: { refund: Case }): ReactNode {
  const t = useTranslations("attention.check");
  const mayManage = useCan("account.manage");
  const { trouble, account } = refund;
  if (!trouble) return null;
  if (trouble === "owed" || trouble === "review") {
    const link = linkTo(`/refunds/${refund.number}`);
    return <p>{refund.attempts.count > 0 ? t("owed") : t.rich("owedByHand", { link })}</p>;
  }
  if (trouble === "manual" || trouble === "in_run" || trouble === "paused") return <p>{t(trouble)}</p>;
  // A restore is ended by an admin, not on the payment's page.
  if (trouble === "held" && refund.hold === "restore") return <p>{t("paused")}</p>;
  if (trouble === "held") return <p>{t.rich("held", { link: linkTo(`/payments/${refund.payment.id}`) })}</p>;
  if (trouble === "not_sent") {
    return (
      <p>
        {t("not_sent")}{" "}
        {mayManage && (
          <Link href={`/settings/accounts/${refund.accountId}`} className="link">
            {t("openAccount")}
          </Link>
        )}
      </p>
    );
  }
  return (
    <ul className="flex list-disc flex-col gap-1 pl-5">
      <li>{t(`at.${account.connector}.find`)}</li>
      <li>{t(`at.${account.connector}.proof`)}</li>
      {trouble === "mismatch" && <li>{t("mismatch")}</li>}
    </ul>
  );
}
