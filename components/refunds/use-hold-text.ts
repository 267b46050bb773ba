import { useTranslations } from "next-intl";
import type { Hold } from "@/lib/core/payments/breakdown";

/** Says that a refund is held, and why. It ends without a full stop, to serve as a title too. */
export function useHoldText(): (hold: Hold) => string {
  const t = useTranslations("refunds.hold");
  return (hold) => t("why", { hold });
}
