import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { CopyButton } from "@/components/ui/copy-button";
import { Description } from "@/components/ui/description-list";
import type { PayoutView } from "@/lib/features/refund-views/read-payout-views";

/** Two facts for a description list. */
export function PayoutFacts({ payout }: { payout: PayoutView | null }): ReactNode {
  const t = useTranslations("ibans");
  if (!payout) return null;
  return (
    <>
      <Description term={t("iban")}>
        <span className="font-medium tabular-nums">{payout.iban}</span>{" "}
        {payout.isWhole && <CopyButton value={payout.iban.replaceAll(" ", "")} label={t("iban")} />}
      </Description>
      <Description term={t("holder")}>{payout.holderName}</Description>
    </>
  );
}

/** The same in one line. */
export function PayoutLine({ payout }: { payout: PayoutView | null }): ReactNode {
  if (!payout) return null;
  return (
    <p className="wrap-anywhere">
      <span className="font-medium tabular-nums">{payout.iban}</span> · {payout.holderName}
    </p>
  );
}
