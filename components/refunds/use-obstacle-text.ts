import { useTranslations } from "next-intl";
import type { Obstacle } from "@/lib/features/refund-views/refund-actions";

/** Why an action is disabled, or null when it is not. */
export function useObstacleText(): (action: Obstacle | "allowed" | undefined) => string | null {
  const t = useTranslations("refunds.obstacles");
  return (action) => (action && action !== "allowed" ? t(action) : null);
}
