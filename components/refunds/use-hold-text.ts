import { useTranslations } from "next-intl";
import type { CaseKind } from "@/lib/db/models";

/** Says that a refund is held, and why. It ends without a full stop, to serve as a title too. */
export function useHoldText(): (hold: CaseKind) => string {
  const t = useTranslations("refunds.hold");
  return (hold) => t("why", { hold });
}
