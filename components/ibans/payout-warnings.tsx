import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import type { PayoutDoubts } from "@/lib/core/refunds/payout-doubts";

export function PayoutWarnings({ doubts }: { doubts: PayoutDoubts | null | undefined }): ReactNode {
  const t = useTranslations("approvals.warnings");
  if (!doubts || (!doubts.otherHolder && doubts.usedFor.length === 0)) return null;
  return (
    <Alert tone="warning">
      {doubts.otherHolder && <p>{t("other_holder")}</p>}
      {doubts.usedFor.length > 0 && <p>{t("shared_iban", { numbers: doubts.usedFor.join(", ") })}</p>}
    </Alert>
  );
}
