import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useCan } from "@/components/dashboard/viewer";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";
import { runNumber } from "@/lib/base/text/run-number";

export function InRunNotice({ payoutRun }: { payoutRun: number | null }): ReactNode {
  const t = useTranslations("payouts.inRun");
  const mayOpen = useCan("refund.resolve");
  if (payoutRun === null) return null;
  const run = runNumber(payoutRun);
  return (
    <Alert
      title={t("title", { run })}
      action={mayOpen && <ButtonLink href={`/payouts/${run}`}>{t("open")}</ButtonLink>}
    >
      {t("text")}
    </Alert>
  );
}
